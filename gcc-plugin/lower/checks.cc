/* Turn each group of checks into the cheapest test that serves:

   - one comparison with a room that is known already;
   - the same, with the room found ahead of a loop that cannot free;
   - for a pointer that moves in such a loop, one comparison of its distance
     from the object's start, with bounds loaded ahead of the loop;
   - else the full test, with the ID extracted ahead of any loop, or where
     that is unlikely ever to run, just the cold path.

   A test may fail for good accesses, as when a pointer stands before its
   object and a variable offset leads back in.  The cold path is exact.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/anchors.h"
#include "lower/rooms.h"
#include "markers.h"
#include "options.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* Work ahead of a loop must save this many times its own frequency.  */
const double hoisting_gain = 1.5;

/* Whether BB is on the way to an abort or a catch, or runs once in a
   program.  */
bool
seldom_run_p (basic_block bb)
{
  return optimize && !in_cycle_p (bb)
         && (probably_never_executed_bb_p (cfun, bb)
             || cgraph_node::get (current_function_decl)->frequency
                    <= NODE_FREQUENCY_EXECUTED_ONCE);
}

/* MINUEND less SUBTRAHEND, or zero if that is more.  */
tree
saturated_difference (builder &code, tree minuend, tree subtrahend)
{
  return code.binary (MINUS_EXPR, code.binary (MAX_EXPR, minuend, subtrahend),
                      subtrahend);
}

/* The accesses of GROUP, counted from OFFSET.  */
std::vector<site_access>
accesses_from (const check_group &group, HOST_WIDE_INT offset)
{
  std::vector<site_access> accesses = group.accesses;
  for (site_access &access : accesses)
    access.offset -= offset;
  return accesses;
}

/* How one group is to be checked.  */
struct check_plan
{
  const check_group *group;
  group_anchor anchor;
  /* Ahead of a loop, where to find the anchor's room, or else the bounds.  */
  basic_block room_ahead, bounds_ahead;
  room_site *site;
};

class check_emitter
{
public:
  void run ();

private:
  basic_block hoisting_block (const check_group &group,
                              std::initializer_list<tree> values,
                              bool needs_epoch) const;
  tree hoisted (basic_block bb, char what, tree value, HOST_WIDE_INT number,
                const std::function<tree (builder &)> &compute);
  void emit_bound (builder &code, const check_group &group);
  check_plan plan (const check_group &group, const group_anchor &anchor);
  void emit_check (builder &code, const check_plan &how);
  void emit_against_room (builder &code, const check_plan &how, tree room);
  void emit_against_limit (builder &code, const check_group &group,
                           basic_block ahead);
  tree emit_full (builder &code, const check_group &group, tree pointer,
                  HOST_WIDE_INT shift, bool wants_room);

  epochs m_epochs;
  room_network m_rooms{ m_epochs };
  std::map<std::tuple<int, char, tree, HOST_WIDE_INT>, tree> m_hoisted;
};

/* The least frequent block ahead of one of GROUP's loops where VALUES are
   known and, if NEEDS_EPOCH, the bounds are the same; or null.  */
basic_block
check_emitter::hoisting_block (const check_group &group,
                               std::initializer_list<tree> values,
                               bool needs_epoch) const
{
  if (!optimize)
    return nullptr;
  basic_block bb = gimple_bb (group.first), best = nullptr;
  double least = frequency (bb) / hoisting_gain;
  for (class loop *loop = bb->loop_father; loop_outer (loop);
       loop = loop_outer (loop))
    {
      basic_block above = block_above (loop);
      if (!available_at_end_p (above, values)
          || (needs_epoch && m_epochs.at_end (above) != group.epoch))
        break;
      if (frequency (above) < least)
        {
          best = above;
          least = frequency (above);
        }
    }
  return best;
}

/* What COMPUTE gives at the end of BB, made once for each WHAT, VALUE and
   NUMBER.  */
tree
check_emitter::hoisted (basic_block bb, char what, tree value,
                        HOST_WIDE_INT number,
                        const std::function<tree (builder &)> &compute)
{
  tree &result = m_hoisted[std::make_tuple (bb->index, what, value, number)];
  if (!result)
    {
      builder code;
      result = compute (code);
      code.insert_at_end (bb);
    }
  return result;
}

void
check_emitter::emit_bound (builder &code, const check_group &group)
{
  bound_marker bound (group.first);
  tree distance
      = code.binary (PLUS_EXPR, bound.distance, word_constant (group.low));
  tree origin = bound.origin;
  if (TREE_CODE (origin) == ADDR_EXPR)
    origin = unshare_expr (TREE_OPERAND (origin, 0));
  else if (ssa_p (origin))
    origin = build2 (MEM_REF, char_type_node, origin,
                     build_int_cst (build_pointer_type (char_type_node), 0));
  machine::slow_check slow = { site_record (bound.form, bound.record,
                                            accesses_from (group, group.low)),
                               { origin, distance } };

  HOST_WIDE_INT limit = bound.object_size;
  if (group.size)
    {
      slow.operands.push_back (group.size);
      machine::guard (
          code, group.size, LE_EXPR,
          saturated_difference (code, word_constant (limit), distance), slow);
    }
  else
    machine::guard (code, distance, LT_EXPR,
                    word_constant (std::max<HOST_WIDE_INT> (
                        limit - (group.high - group.low) + 1, 0)),
                    slow);
}

/* A room of zero may mean that the anchor itself is bad.  */
void
check_emitter::emit_against_room (builder &code, const check_plan &how,
                                  tree room)
{
  const anchored_address &address = how.anchor.address;
  HOST_WIDE_INT last = address.constant + how.group->high - 1;
  room = code.convert (ssizetype, room);
  if (!address.variable)
    return machine::guard (
        code, word_constant (std::max<HOST_WIDE_INT> (last, 1)), LE_EXPR, room,
        { site_record (PTSAN_FORM_POINTER, 0,
                       accesses_from (*how.group, -address.constant)),
          { address.pointer } });
  tree distance
      = code.binary (PLUS_EXPR, address.variable, word_constant (last));
  machine::guard (
      code, distance, last ? LE_EXPR : LT_EXPR, room,
      { site_record (PTSAN_FORM_RELATIVE, 0,
                     accesses_from (*how.group, how.group->high - 1)),
        { address.pointer, distance } });
}

void
check_emitter::emit_against_limit (builder &code, const check_group &group,
                                   basic_block ahead)
{
  check_marker check (group.first);
  tree size = NULL_TREE;
  tree start = hoisted (ahead, 's', check.base, 0, [&] (builder &early) {
    machine::bounds bounds = machine::load_bounds (early, check.base);
    size = bounds.size;
    return early.binary (PLUS_EXPR, bounds.last,
                         early.binary (MINUS_EXPR, word_constant (1), size));
  });
  size = hoisted (ahead, 'z', check.base, 0, [&] (builder &) { return size; });
  HOST_WIDE_INT extra = group.high - group.low - 1;
  tree limit = hoisted (ahead, 'l', check.base, extra, [&] (builder &early) {
    return saturated_difference (early, size, word_constant (extra));
  });

  /* Of an array and an index, only the index is added in the loop.  */
  gassign *def = defining_assignment (check.pointer);
  tree distance;
  if (def && gimple_assign_rhs_code (def) == POINTER_PLUS_EXPR
      && gimple_assign_rhs1 (def) == check.base
      && !abnormal_p (gimple_assign_rhs2 (def)))
    distance = code.binary (
        PLUS_EXPR, gimple_assign_rhs2 (def),
        hoisted (ahead, 'd', check.base, 0, [&] (builder &early) {
          return early.binary (MINUS_EXPR, check.base, start);
        }));
  else
    distance = code.binary (MINUS_EXPR, check.pointer, start);
  distance = code.binary (PLUS_EXPR, distance, word_constant (group.low));

  machine::guard (
      code, distance, LT_EXPR, limit,
      { site_record (PTSAN_FORM_RELATIVE, 0, accesses_from (group, group.low)),
        { start, distance } });
}

/* Check GROUP from POINTER, which lies SHIFT bytes below its own.  */
tree
check_emitter::emit_full (builder &code, const check_group &group,
                          tree pointer, HOST_WIDE_INT shift, bool wants_room)
{
  check_marker check (group.first);
  tree base = check.stays_near ? pointer : check.base, index = NULL_TREE;
  basic_block ahead = options.hoist_ids && base != pointer
                          ? hoisting_block (group, { base }, false)
                          : nullptr;
  if (ahead)
    {
      index = hoisted (ahead, 'i', base, 0, [&] (builder &early) {
        return machine::index_of (early, base);
      });
      dump_note (group.first, "hoisted an ID");
    }

  tree size = group.size ? group.size : word_constant (group.high + shift);
  if (group.size && !ssa_p (size))
    code.define (size = make_ssa_name (size_type_node), group.size);
  ptsan_form form = base == pointer ? PTSAN_FORM_POINTER : PTSAN_FORM_INDEXED;
  return machine::check_range (
      code, pointer, base, index, size,
      site_record (form, 0, accesses_from (group, -shift)), wants_room);
}

void
emit_slow (builder &code, const check_group &group)
{
  check_marker check (group.first);
  machine::slow_check slow = { 0, { check.pointer } };
  if (!check.stays_near && check.base != check.pointer)
    slow.operands.push_back (machine::index_of (code, check.base));
  slow.site = site_record (slow.operands.size () == 1 ? PTSAN_FORM_POINTER
                                                      : PTSAN_FORM_INDEXED,
                           0, group.accesses);
  machine::check_slowly (code, slow);
}

check_plan
check_emitter::plan (const check_group &group, const group_anchor &anchor)
{
  check_plan how = { &group, anchor, nullptr, nullptr, nullptr };
  if (marker_of (group.first) != marker::check || group.size
      || !options.hoist_bounds)
    return how;
  tree pointer = anchor.address.pointer;
  if (pointer && anchor.own_id)
    how.room_ahead = hoisting_block (group, { pointer }, true);
  if (!how.room_ahead)
    how.bounds_ahead
        = hoisting_block (group, { check_marker (group.first).base }, true);
  if (pointer && !how.room_ahead && !how.bounds_ahead)
    how.site = m_rooms.add_check (gimple_bb (group.first), pointer,
                                  group.epoch, anchor.own_id);
  return how;
}

void
check_emitter::emit_check (builder &code, const check_plan &how)
{
  const check_group &group = *how.group;
  const anchored_address &address = how.anchor.address;
  tree anchor = address.pointer;
  room_site *site = how.site;
  if (how.room_ahead || how.bounds_ahead)
    dump_note (group.first, "hoisted a bounds load");

  if (how.room_ahead)
    emit_against_room (
        code, how,
        hoisted (how.room_ahead, 'r', anchor, 0, [&] (builder &early) {
          return machine::room_after (early, anchor);
        }));
  else if (how.bounds_ahead)
    emit_against_limit (code, group, how.bounds_ahead);
  else if (site && site->provider)
    {
      dump_note (group.first, "shared a bounds load");
      emit_against_room (code, how, site->room = site->provider->room);
    }
  else if (site && site->provides && address.variable)
    emit_against_room (code, how,
                       site->room = machine::room_after (code, anchor));
  else if (site && site->provides)
    site->room = emit_full (code, group, anchor, address.constant, true);
  else if (!group.size && ssa_p (check_marker (group.first).pointer)
           && seldom_run_p (gimple_bb (group.first)))
    emit_slow (code, group);
  else
    {
      HOST_WIDE_INT first
          = group.size || group.low < 0 || how.anchor.moved ? group.low : 0;
      emit_full (code, group,
                 code.offset (check_marker (group.first).pointer,
                              word_constant (first)),
                 -first, false);
    }
}

void
check_emitter::run ()
{
  std::vector<std::unique_ptr<check_group>> groups = group_checks (m_epochs);
  std::vector<group_anchor> anchors = choose_anchors (groups);
  std::vector<check_plan> plans;
  for (size_t i = 0; i < groups.size (); i++)
    plans.push_back (plan (*groups[i], anchors[i]));
  m_rooms.plan ();

  for (const check_plan &how : plans)
    {
      gimple *stmt = how.group->first;
      builder code (stmt);
      if (marker_of (stmt) == marker::bound)
        emit_bound (code, *how.group);
      else
        emit_check (code, how);
      dump_note (stmt, "emitted a test");
      code.replace (stmt);
    }
  m_rooms.finish ();
}

} // namespace

void
lower_checks ()
{
  check_emitter ().run ();
}

} // namespace ptsan
