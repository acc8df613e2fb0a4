/* Keep plain the addresses that foreign layouts hold in integers, as the
   kernel's do:

     sqe->addr = (uintptr_t) p;     becomes   ... = plain ((uintptr_t) p);
     q = (T *) cqe->user_data;      becomes   q = recover ((T *) ...);

   A number that merely looks like one of our pointers must stay whole, so the
   value has to be traced to a cast.  That may be in a helper, or in a caller.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/layouts.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* How many operations may lie between a value and where it came from.  */
const int max_depth = 6;

/* Where an integer may have come from.  */
struct sources
{
  bool cast = false;
  bool foreign_word = false;
  /* A bit for each of the current function's first parameters.  */
  uint32_t parameters = 0;

  void
  operator|= (const sources &other)
  {
    cast |= other.cast;
    foreign_word |= other.foreign_word;
    parameters |= other.parameters;
  }
};

struct summary
{
  sources result;
  /* The parameters that may be stored in foreign words, or compared with
     them.  */
  uint32_t stored = 0;
};

/* By DECL_UID.  A function is mostly seen before its callers.  */
std::unordered_map<unsigned, summary> summaries;

summary
summary_of (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  auto found = callee ? summaries.find (DECL_UID (callee)) : summaries.end ();
  return found == summaries.end () ? summary () : found->second;
}

uint32_t
parameter_bit (tree name)
{
  uint32_t bit = 1;
  for (tree decl = DECL_ARGUMENTS (current_function_decl); decl;
       decl = DECL_CHAIN (decl), bit <<= 1)
    if (decl == SSA_NAME_VAR (name))
      return bit;
  return 0;
}

sources trace (tree value, int depth = 0);

sources
trace_assignment (gassign *def, int depth)
{
  sources found;
  tree left = gimple_assign_rhs1 (def), right = gimple_assign_rhs2 (def);
  switch (gimple_assign_rhs_code (def))
    {
    CASE_CONVERT:
    case SSA_NAME:
      found = trace (left, depth);
      found.cast |= data_pointer_p (TREE_TYPE (left));
      return found;
    case BIT_AND_EXPR:
      if (TREE_CODE (right) == INTEGER_CST && !tree_int_cst_sign_bit (right))
        return found;
      found = trace (left, depth);
      found |= trace (right, depth);
      return found;
    case PLUS_EXPR:
    case BIT_IOR_EXPR:
      found = trace (left, depth);
      found |= trace (right, depth);
      break;
    case MINUS_EXPR:
      if (!trace (right, depth).cast)
        found = trace (left, depth);
      break;
    default:
      found.foreign_word = gimple_assign_load_p (def) && foreign_word_p (left);
      return found;
    }
  /* In a sum, such a word is mostly an offset.  */
  found.foreign_word = false;
  return found;
}

sources
trace (tree value, int depth)
{
  sources found;
  if (!ssa_p (value) || !word_p (TREE_TYPE (value)) || ++depth > max_depth)
    return found;
  gimple *def = SSA_NAME_DEF_STMT (value);
  if (gassign *assign = dyn_cast<gassign *> (def))
    return trace_assignment (assign, depth);
  if (gcall *call = dyn_cast<gcall *> (def))
    {
      found = summary_of (call).result;
      found.parameters = 0;
    }
  else if (gphi *phi = dyn_cast<gphi *> (def))
    for (unsigned i = 0; i < gimple_phi_num_args (phi) && i < max_depth; i++)
      found |= trace (gimple_phi_arg_def (phi, i), depth);
  else if (SSA_NAME_IS_DEFAULT_DEF (value))
    found.parameters = parameter_bit (value);
  return found;
}

/* The integer at PLACE in STMT is bound for a foreign word.  */
void
guard_value (gimple *stmt, tree &place, summary &own)
{
  sources found = trace (place);
  own.stored |= found.parameters;
  if (!found.cast || returns_twice_p (stmt))
    return;
  builder code (stmt);
  set_operand (stmt, place,
               code.call (marker_function (marker::plain), { place },
                          TREE_TYPE (place)));
  code.insert_before (stmt);
  dump_note (stmt, "plain address in a foreign word");
}

/* A comparison with a cast is settled later, but only a caller can tell that a
   parameter is one.  */
void
note_comparison (tree left, tree right, summary &own)
{
  sources both = trace (left);
  both |= trace (right);
  if (both.foreign_word)
    own.stored |= both.parameters;
}

void
guard_assignment (gassign *stmt, summary &own)
{
  tree result = gimple_assign_lhs (stmt);
  if (TREE_CODE_CLASS (gimple_assign_rhs_code (stmt)) == tcc_comparison)
    note_comparison (gimple_assign_rhs1 (stmt), gimple_assign_rhs2 (stmt),
                     own);
  else if (foreign_word_p (result))
    guard_value (stmt, *gimple_assign_rhs1_ptr (stmt), own);
  else if (CONVERT_EXPR_CODE_P (gimple_assign_rhs_code (stmt))
           && data_pointer_p (TREE_TYPE (result))
           && trace (gimple_assign_rhs1 (stmt)).foreign_word
           && rewrite_result (stmt, recovered))
    dump_note (stmt, "recovered address from a foreign word");
}

/* Of a function in another unit, only the types tell.  */
void
guard_arguments (gcall *call, summary &own)
{
  uint32_t stored = summary_of (call).stored;
  tree type = gimple_call_fntype (call);
  tree parameter = type ? TYPE_ARG_TYPES (type) : NULL_TREE;
  for (unsigned i = 0; i < gimple_call_num_args (call) && parameter;
       i++, stored >>= 1, parameter = TREE_CHAIN (parameter))
    if ((stored & 1) || kernel_word_type_p (TREE_VALUE (parameter)))
      guard_value (call, *gimple_call_arg_ptr (call, i), own);
}

void
guard_result (greturn *stmt, summary &own)
{
  tree &value = *gimple_return_retval_ptr (stmt);
  if (!value)
    return;
  if (kernel_word_type_p (TREE_TYPE (TREE_TYPE (current_function_decl)))
      && trace (value).cast)
    guard_value (stmt, value, own);
  own.result |= trace (value);
}

} // namespace

void
guard_foreign_words ()
{
  summary own;
  for (gimple *stmt : statements ())
    if (gassign *assign = dyn_cast<gassign *> (stmt))
      guard_assignment (assign, own);
    else if (gcall *call = dyn_cast<gcall *> (stmt))
      guard_arguments (call, own);
    else if (gcond *test = dyn_cast<gcond *> (stmt))
      note_comparison (gimple_cond_lhs (test), gimple_cond_rhs (test), own);
    else if (greturn *exit = dyn_cast<greturn *> (stmt))
      guard_result (exit, own);
  if (own.stored || own.result.cast || own.result.foreign_word)
    summaries[DECL_UID (current_function_decl)] = own;
}

} // namespace ptsan
