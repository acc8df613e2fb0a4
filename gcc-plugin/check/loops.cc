/* Check a loop's whole range before it starts.

     for (i = 0; i < n; i++)
       if (a[i]) break;

   becomes

     if (fits (a, n * sizeof *a))
       the loop without its check;
     else
       the loop as it was;

   The test reports nothing, so it may ask for more than the loop will touch:
   conditional accesses and early exits need no care, and a bad access is
   reported in the iteration that makes it.  The first copy is left to the
   loop optimizers just as the program wrote it.

   A nest is done as a whole if that loses no check that its inner loops could
   shed alone.  A loop that may free memory is left as it is.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/frees.h"
#include "analysis/spans.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Larger loops gain too little for their second copy.  */
const unsigned max_loop_statements = 400;
const unsigned max_statements_per_check = 30;

/* The bytes that some checks of a loop may touch: from START + LOW to
   START + WIDTH + HIGH.  */
struct extent
{
  /* Whose ID counts, or null if START is a distance into LIMIT bytes.  */
  tree base;
  unsigned HOST_WIDE_INT limit;
  tree start, width;
  HOST_WIDE_INT low, high;
};

/* How to run one loop nest without some of its checks.  */
class loop_plan
{
public:
  explicit loop_plan (class loop *loop);

  bool worthwhile_p () const;
  bool covers_p (const loop_plan &inner) const;
  void emit_test ();
  void version ();

private:
  bool survey (std::vector<gimple *> &checks);
  void add_check (gimple *stmt);
  bool add_extent (extent bytes, tree value, tree size, basic_block bb);
  tree emit_extent (builder &code, const extent &bytes);

  class loop *m_loop;
  span_finder m_spans;
  unsigned m_statements = 0, m_checks = 0, m_moving = 0;
  std::vector<gimple *> m_covered;
  std::vector<extent> m_extents;
  std::vector<tree> m_conditions;
  tree m_test = NULL_TREE;
};

loop_plan::loop_plan (class loop *loop) : m_loop (loop), m_spans (loop)
{
  std::vector<gimple *> checks;
  if (survey (checks))
    for (gimple *stmt : checks)
      add_check (stmt);
  m_checks = checks.size ();
}

/* List the loop's CHECKS, and return whether it can be copied.  */
bool
loop_plan::survey (std::vector<gimple *> &checks)
{
  if (m_loop->num_nodes > max_loop_statements
      || !optimize_loop_nest_for_speed_p (m_loop)
      || !can_duplicate_loop_p (m_loop) || !self_contained_p (m_loop))
    return false;
  for (basic_block bb : blocks_of (m_loop))
    for (gimple *stmt : statements (bb))
      if (marker_of (stmt) == marker::check
          || marker_of (stmt) == marker::bound)
        checks.push_back (stmt);
      else
        m_statements++;
  return m_statements <= max_loop_statements;
}

void
loop_plan::add_check (gimple *stmt)
{
  bool covered;
  if (marker_of (stmt) == marker::check)
    {
      check_marker check (stmt);
      covered = invariant_p (check.base, m_loop)
                && add_extent (
                    { check.base, 0, NULL_TREE, NULL_TREE, check.offset, 0 },
                    check.pointer, check.size, gimple_bb (stmt));
    }
  else
    {
      bound_marker bound (stmt);
      covered = add_extent (
          { NULL_TREE, bound.object_size, NULL_TREE, NULL_TREE, 0, 0 },
          bound.distance, bound.size, gimple_bb (stmt));
    }
  if (covered)
    m_covered.push_back (stmt);
}

/* Complete BYTES with SIZE bytes at each VALUE, and merge it into the plan.
   Return false if that range is not known or never fits.  */
bool
loop_plan::add_extent (extent bytes, tree value, tree size, basic_block bb)
{
  const HOST_WIDE_INT max_gap = 1 << 24;
  std::vector<tree> conditions;
  span values = m_spans.find (value, bb, conditions);
  if (!values || !tree_fits_uhwi_p (size) || tree_to_uhwi (size) > max_gap
      || std::any_of (conditions.begin (), conditions.end (), integer_zerop))
    return false;
  bytes.start = values.start;
  bytes.width = values.width;
  bytes.high = bytes.low + tree_to_uhwi (size);
  m_moving += values.max_width != 0;

  for (tree condition : conditions)
    if (std::none_of (m_conditions.begin (), m_conditions.end (),
                      [condition] (tree known) {
                        return operand_equal_p (known, condition);
                      }))
      m_conditions.push_back (condition);

  for (extent &known : m_extents)
    {
      if (known.base != bytes.base || known.limit != bytes.limit
          || !operand_equal_p (known.width, bytes.width))
        continue;
      tree gap
          = fold_build2 (MINUS_EXPR, size_type_node, bytes.start, known.start);
      HOST_WIDE_INT shift
          = TREE_CODE (gap) == INTEGER_CST ? TREE_INT_CST_LOW (gap) : max_gap;
      if (shift > -max_gap && shift < max_gap)
        {
          known.low = std::min (known.low, bytes.low + shift);
          known.high = std::max (known.high, bytes.high + shift);
          return true;
        }
    }
  m_extents.push_back (bytes);
  return true;
}

/* Checks that do not move are cheap where they are, unless they are all that
   keeps the loop from being optimized.  */
bool
loop_plan::worthwhile_p () const
{
  return !m_covered.empty () && (m_moving || m_covered.size () == m_checks)
         && m_statements <= m_covered.size () * max_statements_per_check;
}

bool
loop_plan::covers_p (const loop_plan &inner) const
{
  return std::all_of (
      inner.m_covered.begin (), inner.m_covered.end (), [this] (gimple *stmt) {
        return std::count (m_covered.begin (), m_covered.end (), stmt);
      });
}

tree
loop_plan::emit_extent (builder &code, const extent &bytes)
{
  tree first = code.binary (PLUS_EXPR, code.value (bytes.start),
                            word_constant (bytes.low));
  tree size = code.binary (PLUS_EXPR, code.value (bytes.width),
                           word_constant (bytes.high - bytes.low));
  if (bytes.base)
    return code.call (marker_function (marker::fits),
                      { bytes.base, first, size });
  tree limit = word_constant (bytes.limit);
  return code.both (
      code.binary (LE_EXPR, first, limit),
      code.binary (LE_EXPR, code.binary (PLUS_EXPR, first, size), limit));
}

void
loop_plan::emit_test ()
{
  builder code (m_covered[0]);
  m_test = boolean_true_node;
  for (tree condition : m_conditions)
    m_test = code.both (m_test, code.value (condition));
  for (const extent &bytes : m_extents)
    m_test = code.both (m_test, emit_extent (code, bytes));
  code.insert_at_end (loop_preheader_edge (m_loop)->src);
}

void
loop_plan::version ()
{
  if (integer_zerop (m_test))
    return;
  if (!integer_onep (m_test))
    {
      profile_probability fits
          = profile_probability::guessed_always ().apply_scale (199, 200);
      initialize_original_copy_tables ();
      class loop *careful = loop_version (
          m_loop,
          build2 (NE_EXPR, boolean_type_node, m_test, boolean_false_node),
          NULL, fits, fits.invert (), fits, fits.invert (), true);
      free_original_copy_tables ();
      if (!careful)
        return;
      careful->force_vectorize = false;
      careful->dont_vectorize = true;
      careful->unroll = 1;
    }
  dump_note (m_covered[0], "one range test for %zu of the %u checks of a %s",
             m_covered.size (), m_checks, m_loop->inner ? "nest" : "loop");
  for (gimple *stmt : m_covered)
    remove_statement (stmt);
}

/* The plans for LOOP: its own, or else those for the loops in it.  */
std::vector<loop_plan>
plan_loops (class loop *loop)
{
  std::vector<loop_plan> plans;
  for (class loop *inner = loop->inner; inner; inner = inner->next)
    for (const loop_plan &plan : plan_loops (inner))
      plans.push_back (plan);
  if (!loop_outer (loop))
    return plans;

  loop_plan whole (loop);
  if (whole.worthwhile_p ()
      && std::all_of (
          plans.begin (), plans.end (),
          [&] (const loop_plan &plan) { return whole.covers_p (plan); }))
    return { whole };
  return plans;
}

} // namespace

void
version_loops ()
{
  if (!options.loop_ranges || !optimize || optimize_debug
      || number_of_loops (cfun) <= 1)
    return;
  scev_initialize ();
  std::vector<loop_plan> plans = plan_loops (current_loops->tree_root);
  free_numbers_of_iterations_estimates (cfun);
  scev_finalize ();

  for (loop_plan &plan : plans)
    plan.emit_test ();
  for (loop_plan &plan : plans)
    plan.version ();
}

} // namespace ptsan
