/* Turn each group of checks into the cheapest test that serves:

   - one comparison with the room that a dominating test found;
   - the same, with the room found ahead of a loop that cannot free;
   - for a pointer that moves in such a loop, one comparison of its distance
     from the object's start, with bounds loaded ahead of the loop;
   - else the full test, with the ID extracted ahead of any loop.

   A test may fail for good accesses, as when a pointer stands before its
   object and an offset leads back in.  The cold path is exact.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"
#include "lower/check-groups.h"
#include "options.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* Work ahead of a loop must save this many times its own frequency.  */
const double hoisting_gain = 1.5;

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
  void emit_check (builder &code, check_group &group);
  bool follow_leader (check_group &group);
  void emit_against_room (builder &code, const check_group &group);
  void emit_against_limit (builder &code, const check_group &group,
                           basic_block ahead);
  void emit_full (builder &code, check_group &group);

  epochs m_epochs;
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
  unsigned form = bound.form | (group.size ? PTSAN_FORM_SIZED : 0);
  tree origin = bound.origin;
  if (TREE_CODE (origin) != INTEGER_CST)
    origin = build2 (MEM_REF, char_type_node, origin,
                     build_int_cst (build_pointer_type (char_type_node), 0));
  machine::slow_check slow
      = { site_record (form, bound.record, accesses_from (group, group.low)),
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

/* Give GROUP the anchor of its leader, if all its bytes lie beyond that.  */
bool
check_emitter::follow_leader (check_group &group)
{
  const check_group *leader = group.leader;
  if (!leader || !leader->room || abnormal_p (leader->anchor)
      || group.low < leader->anchor_offset - group.shift
      || group.high - (leader->anchor_offset - group.shift) > INT32_MAX)
    return false;
  group.anchor = leader->anchor;
  group.room = leader->room;
  group.anchor_offset = leader->anchor_offset - group.shift;
  return true;
}

/* A room of zero may mean that the anchor itself is bad.  */
void
check_emitter::emit_against_room (builder &code, const check_group &group)
{
  HOST_WIDE_INT needed = group.high - group.anchor_offset - 1;
  machine::guard (code, word_constant (std::max<HOST_WIDE_INT> (needed, 1)),
                  LE_EXPR, group.room,
                  { site_record (PTSAN_FORM_POINTER, 0,
                                 accesses_from (group, group.anchor_offset)),
                    { group.anchor } });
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
    return early.offset (bounds.last,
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

void
check_emitter::emit_full (builder &code, check_group &group)
{
  check_marker check (group.first);
  HOST_WIDE_INT offset = group.size || group.low < 0 ? group.low : 0;
  tree anchor = code.offset (check.pointer, word_constant (offset));
  tree base = check.base, index = NULL_TREE;
  basic_block ahead
      = options.hoist_ids ? hoisting_block (group, { base }, false) : nullptr;
  if (ahead && !check.stays_near)
    {
      index = hoisted (ahead, 'i', base, 0, [&] (builder &early) {
        return machine::index_of (early, base);
      });
      dump_note (group.first, "hoisted an ID");
    }
  else if (check.stays_near)
    base = anchor;

  tree size = group.size ? group.size : word_constant (group.high - offset);
  if (group.size && !ssa_p (size))
    code.define (size = make_ssa_name (size_type_node), group.size);
  unsigned form = (base == anchor ? PTSAN_FORM_POINTER : PTSAN_FORM_INDEXED)
                  | (group.size ? PTSAN_FORM_SIZED : 0);
  bool wants_room = group.leads && !group.size && options.hoist_bounds;
  tree room = machine::check_range (
      code, anchor, base, index, size,
      site_record (form, 0, accesses_from (group, offset)), wants_room);
  if (wants_room)
    {
      group.anchor = anchor;
      group.room = room;
      group.anchor_offset = offset;
    }
}

void
check_emitter::emit_check (builder &code, check_group &group)
{
  check_marker check (group.first);
  if (group.size || !options.hoist_bounds)
    return emit_full (code, group);
  if (follow_leader (group))
    {
      dump_note (group.first, "shared a bounds load");
      return emit_against_room (code, group);
    }

  basic_block ahead = hoisting_block (group, { check.pointer }, true);
  if (ahead && check.stays_near && group.low >= 0)
    {
      group.anchor = check.pointer;
      group.room
          = hoisted (ahead, 'r', check.pointer, 0, [&] (builder &early) {
              return machine::room_after (early, check.pointer);
            });
      emit_against_room (code, group);
    }
  else if ((ahead = hoisting_block (group, { check.base }, true)))
    emit_against_limit (code, group, ahead);
  else
    return emit_full (code, group);
  dump_note (group.first, "hoisted a bounds load");
}

void
check_emitter::run ()
{
  for (const std::unique_ptr<check_group> &group : group_checks (m_epochs))
    {
      builder code (group->first);
      if (marker_of (group->first) == marker::bound)
        emit_bound (code, *group);
      else
        emit_check (code, *group);
      dump_note (group->first, "emitted a test");
      code.replace (group->first);
    }
}

void
lower_fits (gimple *stmt)
{
  builder code (stmt);
  if (tree result = gimple_call_lhs (stmt))
    {
      machine::bounds bounds
          = machine::load_bounds (code, gimple_call_arg (stmt, 0));
      tree room
          = code.binary (MINUS_EXPR, bounds.last, gimple_call_arg (stmt, 1));
      tree needed = code.binary (MINUS_EXPR, gimple_call_arg (stmt, 2),
                                 word_constant (1));
      code.define (result, code.both (code.binary (LT_EXPR, room, bounds.size),
                                      code.binary (LE_EXPR, needed, room)));
    }
  code.replace (stmt);
}

} // namespace

void
lower_checks ()
{
  check_emitter ().run ();
  for (gimple *stmt : statements ())
    if (marker_of (stmt) == marker::fits)
      lower_fits (stmt);
}

} // namespace ptsan
