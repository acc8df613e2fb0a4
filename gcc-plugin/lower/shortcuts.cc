/* Branches that settle a test early.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/shortcuts.h"

namespace ptsan
{

edge
outcome_of (const gcond *test, bool equal)
{
  edge if_true, if_false;
  extract_true_false_edges_from_block (gimple_bb (test), &if_true, &if_false);
  return (gimple_cond_code (test) == EQ_EXPR) == equal ? if_true : if_false;
}

void
add_shortcut (gcond *test, edge shortcut, tree_code code, tree left,
              tree right, profile_probability taken, builder &setup)
{
  free_dominance_info (CDI_DOMINATORS);
  loops_state_set (LOOPS_NEED_FIXUP);
  gimple *placeholder = gimple_build_nop ();
  setup.add (placeholder);
  setup.insert_before (test);
  edge onward = split_block (gimple_bb (test), placeholder);
  gimple_stmt_iterator gsi = gsi_for_stmt (placeholder);
  gcond *branch = gimple_build_cond (code, left, right, NULL_TREE, NULL_TREE);
  gimple_set_location (branch, gimple_location (test));
  gsi_replace (&gsi, branch, false);

  basic_block junction = split_edge (shortcut);
  edge jump = make_edge (onward->src, junction, EDGE_TRUE_VALUE);
  jump->probability = taken;
  onward->flags = EDGE_FALSE_VALUE;
  onward->probability = taken.invert ();
  onward->dest->count = onward->count ();
}

} // namespace ptsan
