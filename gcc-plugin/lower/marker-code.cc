/* Replace the markers other than checks by their inline code.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"
#include "lower/shortcuts.h"
#include "lower/unit.h"
#include "markers.h"
#include "options.h"
#include "records.h"
#include "steps.h"
#include "target/inline-asm.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* Whether USER tests VALUE for equality with OTHER itself.  */
bool
tests_equality_p (gimple *user, tree value, tree other)
{
  tree_code code;
  tree *operands = compared_operands (user, &code);
  if (code != EQ_EXPR && code != NE_EXPR)
    return false;
  tree compared = operands[operands[0] == value];
  return !abnormal_p (compared)
         && (compared == other || cast_pointer (compared) == other);
}

/* Pointers to different objects are compared all the time, and would all take
   the cold path.  But those whose low halves differ are unequal, and those
   with the same bits are equal, so only the rest need settling.  */
void
add_equality_shortcuts (gcond *test, tree value, tree other)
{
  builder code (test);
  tree left = code.convert (uint32_type_node, value);
  tree right = code.convert (uint32_type_node, other);
  add_shortcut (test, outcome_of (test, false), NE_EXPR, left, right,
                outcome_of (test, false)->probability, code);
  add_shortcut (test, outcome_of (test, true), EQ_EXPR, value, other,
                profile_probability::very_likely (), code);
}

/* The first shortcut, where there is no branch to take: what to settle VALUE
   by, which is VALUE itself unless its low half is that of OTHER.  */
tree
equality_model (builder &code, tree value, tree other)
{
  tree alike = code.binary (EQ_EXPR, code.convert (uint32_type_node, value),
                            code.convert (uint32_type_node, other));
  tree if_alike = code.word (other), otherwise = code.word (value);
  tree model = make_ssa_name (size_type_node);
  code.add (
      gimple_build_assign (model, COND_EXPR, alike, if_alike, otherwise));
  return model;
}

void
lower_settle (gcall *call)
{
  static const char *const services[]
      = { "settle_equal", "settle_order", "settle_signed_order",
          "settle_distance", "settle_offset" };
  tree value = gimple_call_arg (call, 0), other = gimple_call_arg (call, 1);
  tree result = gimple_call_lhs (call);
  settlement kind = settlement (constant_argument (call, 2));
  std::vector<gimple *> users = users_of (result);
  bool only_tested
      = optimize && kind == settlement::equal && !abnormal_p (value)
        && std::all_of (users.begin (), users.end (), [&] (gimple *user) {
             return tests_equality_p (user, result, other);
           });
  gcond *test = only_tested && users.size () == 1
                    ? dyn_cast<gcond *> (users[0])
                    : nullptr;
  /* The result moves down to the test, below any debug statement.  */
  if (test)
    reset_debug_uses (call);
  builder code (call);
  tree model
      = only_tested && !test ? equality_model (code, value, other) : other;
  code.define (result, machine::settle (code, value, model,
                                        services[int (kind)], test));
  if (test)
    {
      add_equality_shortcuts (test, value, other);
      code.insert_before (test);
    }
  code.replace (call);
}

tree
recovery_code (builder &code, gcall *call)
{
  tree value = gimple_call_arg (call, 0), holder = gimple_call_arg (call, 1);
  HOST_WIDE_INT size = constant_argument (call, 2);
  if (!ssa_p (holder))
    return machine::recover (code, value, NULL_TREE);
  return size && !options.strict
             ? machine::recover_inner (code, value, holder, size)
             : machine::recover (code, value, holder);
}

/* POINTER under a name whose strip cannot move up to those it came from.  */
tree
copy_apart (builder &code, tree pointer)
{
  inline_asm nothing;
  tree copy = nothing.update ("value", pointer);
  nothing.finish (code);
  return copy;
}

/* Whether a call should do the work of MARK, which is WHICH of the markers for
   a stack object.  That adds a third to the time of a beginning and saves a
   hundred bytes, but trebles the time of the others and saves thirty.
   Only the usual path of a small function feels that.  */
bool
compact_p (const gcall *mark, marker which)
{
  const double usual_frequency = 0.5;
  const int small_function_blocks = 24;
  basic_block bb = gimple_bb (mark);
  return !in_cycle_p (bb)
         && (which == marker::begin || frequency (bb) < usual_frequency
             || n_basic_blocks_for_fn (cfun) > small_function_blocks);
}

/* The code for CALL of WHICH, and its result if it has one.  */
tree
marker_code (builder &code, gcall *call, marker which)
{
  tree first = gimple_call_arg (call, 0);
  bool is_constant = is_gimple_min_invariant (first);
  bool compact = compact_p (call, which);
  switch (which)
    {
    case marker::global:
      return machine::word_at (code, global_label (address_root (first)),
                               relative_global_p (address_root (first)));
    case marker::record:
      return machine::address_at (
          code, record_address (constant_argument (call, 0)));
    case marker::begin:
      return machine::begin (code, first, constant_argument (call, 1),
                             constant_argument (call, 2), compact);
    case marker::resize:
      if (!is_constant)
        machine::resize (code, first, constant_argument (call, 1), compact);
      return NULL_TREE;
    case marker::end:
      if (!is_constant)
        machine::end (code, first, constant_argument (call, 1), compact);
      return NULL_TREE;
    case marker::plain:
      return is_constant ? first : machine::plain (code, first);
    case marker::recover:
      return TREE_CODE (first) == INTEGER_CST ? first
                                              : recovery_code (code, call);
    case marker::recall:
      return machine::recall (code, first, gimple_call_arg (call, 1),
                              gimple_call_arg (call, 2));
    case marker::opaque:
      return first;
    case marker::rebased:
      return copy_apart (code, first);
    default:
      gcc_unreachable ();
    }
}

void
lower_marker (gcall *call, marker which)
{
  tree result = gimple_call_lhs (call);
  bool wanted = which == marker::resize || which == marker::end
                || (result && !has_zero_uses (result));
  if (!wanted)
    return remove_statement (call);
  if (which == marker::settle)
    return lower_settle (call);
  builder code (call);
  tree value = marker_code (code, call, which);
  if (result)
    code.define (result, value);
  code.replace (call);
}

} // namespace

/* Going backwards, a marker that only fed unused ones is seen to be unused
   too.  */
void
lower_markers ()
{
  std::vector<gimple *> all = statements ();
  for (auto stmt = all.rbegin (); stmt != all.rend (); ++stmt)
    {
      marker which = marker_of (*stmt);
      if (which < marker::dynamic_begin)
        lower_marker (as_a<gcall *> (*stmt), which);
    }
}

} // namespace ptsan
