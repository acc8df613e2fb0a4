/* Keep the pointers in foreign layouts plain, while types still tell which
   those are:

     v->iov_base = p;     becomes   v->iov_base = plain (p);
     q = v->iov_base;     becomes   q = recover (v->iov_base, v);
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/layouts.h"
#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* A pointer to the object that REF is part of, or null if using one would keep
   a variable in memory.  A bare link is mostly such a variable, passed by
   reference.  */
tree
holder_of (tree ref)
{
  if (TREE_CODE (ref) == MEM_REF)
    return null_pointer_node;
  tree root = reference_root (ref);
  if (TREE_CODE (root) == MEM_REF && !abnormal_p (TREE_OPERAND (root, 0))
      && data_pointer_p (TREE_TYPE (TREE_OPERAND (root, 0))))
    return TREE_OPERAND (root, 0);
  if (VAR_P (root) && TREE_ADDRESSABLE (root))
    return build_fold_addr_expr (root);
  return null_pointer_node;
}

/* The size of the holder of REF if it is small and has a buffer that REF may
   point to, as a std::string does; else zero.  */
HOST_WIDE_INT
size_with_buffer (tree ref)
{
  const HOST_WIDE_INT max_size = 64;
  tree root = reference_root (ref);
  HOST_WIDE_INT size = int_size_in_bytes (TREE_TYPE (root));
  bool is_whole = DECL_P (root) || integer_zerop (TREE_OPERAND (root, 1));
  return is_whole && IN_RANGE (size, 1, max_size)
                 && has_array_p (TREE_TYPE (root))
             ? size
             : 0;
}

void
guard_store (gassign *store)
{
  tree &value = *gimple_assign_rhs1_ptr (store);
  if (!ssa_p (value) && TREE_CODE (value) != ADDR_EXPR)
    return;
  builder code (store);
  set_operand (store, value, made_plain (code, value));
  code.insert_before (store);
  dump_note (store, "plain store to a foreign layout");
}

void
guard_load (gassign *load)
{
  /* Like the rest of stdio, its inline code keeps within its own buffer.  */
  if (!options.strict && stdio_cursor_p (gimple_assign_rhs1 (load)))
    return;
  tree holder = holder_of (gimple_assign_rhs1 (load));
  tree size = word_constant (
      integer_zerop (holder) ? 0
                             : size_with_buffer (gimple_assign_rhs1 (load)));
  tree child = word_constant (child_node_size (gimple_assign_rhs1 (load)));
  if (rewrite_result (load, [=] (builder &code, tree value) {
        return code.call (marker_function (marker::recover),
                          { value, holder, size, child }, TREE_TYPE (value));
      }))
    dump_note (load, "recovered load from a foreign layout");
}

/* Whether ARGUMENT is the address of a foreign pointer that may be changed
   through a PARAMETER of that type.  */
bool
foreign_result_p (tree argument, tree parameter)
{
  gassign *def = defining_assignment (argument);
  tree address = def ? gimple_assign_rhs1 (def) : argument;
  if (abnormal_p (argument) || TREE_CODE (address) != ADDR_EXPR
      || (def && !gimple_assign_single_p (def)) || !POINTER_TYPE_P (parameter))
    return false;
  tree ref = TREE_OPERAND (address, 0), target = TREE_TYPE (parameter);
  return POINTER_TYPE_P (target) && !TYPE_READONLY (target)
         && TREE_CODE (ref) == COMPONENT_REF && !TREE_READONLY (ref)
         && foreign_pointer_p (ref);
}

/* A callee that is given such an address, as posix_memalign often is, does not
   know that it must store a plain pointer.  */
void
guard_results (gcall *call)
{
  if (gimple_call_must_tail_p (call) || gimple_call_noreturn_p (call)
      || !gimple_has_side_effects (call)
      || system_decl_p (current_function_decl))
    return;
  tree any = build_pointer_type_for_mode (ptr_type_node, ptr_mode, true);
  std::vector<tree> types = parameter_types (gimple_call_fntype (call), call);
  for (unsigned i = 0; i < types.size (); i++)
    if (foreign_result_p (gimple_call_arg (call, i), types[i]))
      {
        tree place = fold_build2 (MEM_REF, ptr_type_node,
                                  unshare_expr (gimple_call_arg (call, i)),
                                  build_int_cst (any, 0));
        builder code (call);
        tree stored = made_plain (code, code.value (place));
        code.add (gimple_build_assign (place, stored));
        code.insert_after (call);
        dump_note (call, "plain result in a foreign layout");
      }
}

} // namespace

void
guard_foreign_layouts ()
{
  for (gimple *stmt : statements ())
    if (gcall *call = dyn_cast<gcall *> (stmt))
      guard_results (call);
    else if (!gimple_assign_single_p (stmt))
      continue;
    else if (foreign_pointer_p (gimple_assign_lhs (stmt)))
      guard_store (as_a<gassign *> (stmt));
    else if (foreign_pointer_p (gimple_assign_rhs1 (stmt)))
      guard_load (as_a<gassign *> (stmt));
}

} // namespace ptsan
