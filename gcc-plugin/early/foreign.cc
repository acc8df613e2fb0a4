/* Keep the pointers in foreign layouts plain, while types still tell which
   those are:

     v->iov_base = p;     becomes   v->iov_base = plain (p);
     q = v->iov_base;     becomes   q = recover (v->iov_base, v);
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/layouts.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* A pointer to the object that REF is part of, or null if taking one would
   force a variable into memory.  */
tree
holder_of (tree ref)
{
  tree root = reference_root (ref);
  if (TREE_CODE (root) == MEM_REF && !abnormal_p (TREE_OPERAND (root, 0))
      && data_pointer_p (TREE_TYPE (TREE_OPERAND (root, 0))))
    return TREE_OPERAND (root, 0);
  if (VAR_P (root) && TREE_ADDRESSABLE (root))
    return build_fold_addr_expr (root);
  return null_pointer_node;
}

void
guard_store (gassign *store)
{
  tree &value = *gimple_assign_rhs1_ptr (store);
  if (!ssa_p (value) && TREE_CODE (value) != ADDR_EXPR)
    return;
  builder code (store);
  set_operand (store, value,
               code.call (marker_function (marker::plain), { value },
                          TREE_TYPE (value)));
  code.insert_before (store);
  dump_note (store, "plain store to a foreign layout");
}

void
guard_load (gassign *load)
{
  tree holder = holder_of (gimple_assign_rhs1 (load));
  if (rewrite_result (load, [holder] (builder &code, tree value) {
        return code.call (marker_function (marker::recover), { value, holder },
                          TREE_TYPE (value));
      }))
    dump_note (load, "recovered load from a foreign layout");
}

} // namespace

void
guard_foreign_layouts ()
{
  for (gimple *stmt : statements ())
    if (!gimple_assign_single_p (stmt))
      continue;
    else if (foreign_pointer_p (gimple_assign_lhs (stmt)))
      guard_store (as_a<gassign *> (stmt));
    else if (foreign_pointer_p (gimple_assign_rhs1 (stmt)))
      guard_load (as_a<gassign *> (stmt));
}

/* Where the optimizers forwarded a store to a load, the pointer need not lose
   its ID and look for it again.  Nor need one that is only copied.  */
void
fold_round_trips ()
{
  for (gimple *stmt : statements ())
    {
      marker outer = marker_of (stmt);
      if ((outer != marker::recover && outer != marker::plain)
          || !gimple_call_lhs (stmt))
        continue;
      gcall *inner = defining_marker (gimple_call_arg (stmt, 0),
                                      outer == marker::plain ? marker::recover
                                                             : marker::plain);
      if (!inner || abnormal_p (gimple_call_arg (inner, 0)))
        continue;
      if (outer == marker::plain)
        {
          set_operand (stmt, *gimple_call_arg_ptr (stmt, 0),
                       gimple_call_arg (inner, 0));
          continue;
        }
      builder code (stmt);
      code.define (gimple_call_lhs (stmt), gimple_call_arg (inner, 0));
      code.replace (stmt);
    }
}

} // namespace ptsan
