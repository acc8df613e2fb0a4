/* Shortcuts for the pointers that go into and out of foreign layouts.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"
#include "analysis/references.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Whether VALUE, a plain copy of a pointer with ORIGIN, is stored in the
   object that it points to.  */
bool
points_to_holder_p (tree value, tree origin, const origins &pointers)
{
  imm_use_iterator iterator;
  use_operand_p use;
  FOR_EACH_IMM_USE_FAST (use, iterator, value)
    {
      gimple *store = USE_STMT (use);
      if (is_gimple_debug (store) || !is_gimple_assign (store)
          || !gimple_store_p (store))
        continue;
      tree holder
          = pointers.of (range_of_reference (gimple_assign_lhs (store)).root);
      if (holder == origin || holder == origin_object (origin))
        return true;
    }
  return false;
}

} // namespace

/* Where the optimizers forwarded a store to a load, the pointer need not lose
   its ID and look for it again.  */
void
fold_round_trips ()
{
  for (gimple *stmt : statements ())
    {
      if (marker_of (stmt) != marker::recover || !gimple_call_lhs (stmt))
        continue;
      gcall *inner
          = defining_marker (gimple_call_arg (stmt, 0), marker::plain);
      if (!inner || abnormal_p (gimple_call_arg (inner, 0)))
        continue;
      builder code (stmt);
      code.define (gimple_call_lhs (stmt), gimple_call_arg (inner, 0));
      code.replace (stmt);
    }
}

/* A pointer to its own holder, or to a new block, is surely ours and is easily
   recovered.  It needs no service to lose its ID.  */
void
mask_known_pointers ()
{
  origins pointers;
  for (gimple *stmt : statements ())
    {
      tree result = marker_of (stmt) == marker::plain ? gimple_call_lhs (stmt)
                                                      : NULL_TREE;
      if (!result)
        continue;
      tree pointer = gimple_call_arg (stmt, 0);
      gimple *def = ssa_p (pointer) ? SSA_NAME_DEF_STMT (pointer) : nullptr;
      bool is_new = def && is_gimple_call (def)
                    && (gimple_call_flags (def) & ECF_MALLOC);
      if (!is_new
          && !points_to_holder_p (result, pointers.of (pointer), pointers))
        continue;
      builder code (stmt);
      code.define (result, code.binary (BIT_AND_EXPR, pointer,
                                        word_constant (PTSAN_ADDRESS_MASK)));
      code.replace (stmt);
    }
}

} // namespace ptsan
