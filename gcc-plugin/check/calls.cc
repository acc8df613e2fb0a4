/* Prepare calls and entries: send library calls to their interceptors, notice
   frames that ended without returning, and find the IDs of the arguments that
   a callback gets from unchecked code.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/callees.h"
#include "analysis/interceptors.h"
#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

void
redirect (gcall *call, tree interceptor)
{
  const char *name = symbol_name (gimple_call_fndecl (call));
  dump_note (call, "intercepted %s", name);
  gimple_call_set_fndecl (call, interceptor);
  /* What a builtin touches is known from its name, which is gone.  */
  gimple_call_reset_alias_info (call);
  update_stmt (call);
}

/* Whether the frames below ours may be gone when CALL returns.  */
bool
lands_p (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee)
    return false;
  const char *name = symbol_name (callee);
  return returns_twice_p (call) || strcmp (name, "__cxa_begin_catch") == 0
         || gimple_call_builtin_p (call, BUILT_IN_SETJMP_RECEIVER);
}

void
notice_landing (gcall *call)
{
  builder code (call);
  code.call (marker_function (marker::unwound), {});
  tree result = gimple_call_lhs (call);
  if (result && ssa_p (result) && returns_twice_p (call)
      && strstr (symbol_name (gimple_call_fndecl (call)), "setjmp"))
    code.insert_after_if (call, result);
  else
    code.insert_after (call);
}

/* A nested function's goto lands on a label.  */
void
notice_landing (glabel *label)
{
  basic_block bb = gimple_bb (label);
  gimple *first = gsi_stmt (gsi_after_labels (bb));
  if (first && returns_twice_p (first))
    return;
  builder code;
  code.call (marker_function (marker::unwound), {});
  code.insert_at_start (bb);
}

/* Whether PARAMETER is used as a pointer, and so is no integer in
   disguise.  */
bool
real_pointer_p (tree parameter)
{
  if (!VOID_TYPE_P (TREE_TYPE (TREE_TYPE (parameter))))
    return true;
  imm_use_iterator iterator;
  use_operand_p use;
  FOR_EACH_IMM_USE_FAST (use, iterator, parameter)
    {
      gassign *assign = dyn_cast<gassign *> (USE_STMT (use));
      if (assign && CONVERT_EXPR_CODE_P (gimple_assign_rhs_code (assign))
          && INTEGRAL_TYPE_P (TREE_TYPE (gimple_assign_lhs (assign))))
        return false;
    }
  return true;
}

/* Whether STMT stores a pointer just where PARAMETER points.  */
bool
stores_result_p (gimple *stmt, tree parameter)
{
  if (!gimple_assign_single_p (stmt) || !gimple_store_p (stmt))
    return false;
  tree place = gimple_assign_lhs (stmt), value = gimple_assign_rhs1 (stmt);
  return TREE_CODE (place) == MEM_REF && TREE_OPERAND (place, 0) == parameter
         && integer_zerop (TREE_OPERAND (place, 1))
         && data_pointer_p (TREE_TYPE (place)) && ssa_p (value)
         && !abnormal_p (value);
}

/* Make the result that STORE hands back plain if PARAMETER came so, for then
   the caller is unchecked and may subtract its own pointers from it.  */
void
guard_stored_result (gimple *store, tree parameter)
{
  tree &value = *gimple_assign_rhs1_ptr (store);
  builder code (store);
  tree id
      = code.binary (RSHIFT_EXPR, parameter, word_constant (PTSAN_ID_SHIFT));
  tree outgoing = code.binary (MULT_EXPR, value,
                               code.binary (EQ_EXPR, id, word_constant (0)));
  /* A difference would be settled.  */
  tree tag = code.binary (
      BIT_XOR_EXPR, outgoing,
      code.call (marker_function (marker::plain), { outgoing }));
  set_operand (store, value,
               code.convert (TREE_TYPE (value),
                             code.binary (BIT_XOR_EXPR, value, tag)));
  code.insert_before (store);
}

void
recover_parameter (tree parameter)
{
  std::vector<gimple *> stores;
  if (POINTER_TYPE_P (TREE_TYPE (TREE_TYPE (parameter)))
      && !abnormal_p (parameter))
    for (gimple *user : users_of (parameter))
      if (stores_result_p (user, parameter))
        stores.push_back (user);

  builder code (DECL_SOURCE_LOCATION (current_function_decl));
  replace_uses (parameter, recovered (code, parameter));
  code.insert_at_entry ();
  for (gimple *store : stores)
    guard_stored_result (store, parameter);
}

/* Whether unchecked code is likely to call the current function.  */
bool
callback_p ()
{
  cgraph_node *node = cgraph_node::get (current_function_decl);
  if (options.strict)
    return !node->local;
  return node->address_taken || DECL_VIRTUAL_P (current_function_decl)
         || MAIN_NAME_P (DECL_ASSEMBLER_NAME (current_function_decl));
}

void
recover_parameters ()
{
  for (tree decl = DECL_ARGUMENTS (current_function_decl); decl;
       decl = DECL_CHAIN (decl))
    {
      tree name
          = is_gimple_reg (decl) ? ssa_default_def (cfun, decl) : nullptr;
      if (name && data_pointer_p (TREE_TYPE (name)) && !has_zero_uses (name)
          && real_pointer_p (name))
        recover_parameter (name);
    }
}

} // namespace

void
prepare_calls ()
{
  for (gimple *stmt : statements ())
    if (gcall *call = dyn_cast<gcall *> (stmt))
      {
        if (lands_p (call))
          notice_landing (call);
        else if (tree interceptor = interceptor_for (call))
          redirect (call, interceptor);
      }
    else if (glabel *label = dyn_cast<glabel *> (stmt))
      if (DECL_NONLOCAL (gimple_label_label (label)))
        notice_landing (label);

  if (callback_p ())
    recover_parameters ();
}

} // namespace ptsan
