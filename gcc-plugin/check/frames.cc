/* The lifetimes of the IDs of a frame's variables.

   A variable gets its ID as late as possible, so that paths that do not need
   it pay nothing; in a loop only if that is rarer than once a call, and each
   iteration ends it.  GIMPLE marks where a variable's scope ends, by a
   clobber, but not where it starts.  So the variable counts as open from any
   mention until the next clobber:

     t = begin (&x);
     loop:
       resize (t, sizeof x);     a mention that may follow a clobber
       f (t);
       resize (t, 0);            a clobber that a mention may follow
     end (t);                    any other clobber, or else the return

   The optimizers move the computing of an address freely, so a use of any
   name derived from it is a mention too.  The clobbers then go: expansion
   would take them as leave to share the variable's slot.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "check/frames.h"

#include "analysis/objects.h"
#include "builder.h"
#include "markers.h"
#include "options.h"

namespace ptsan
{

namespace
{

/* Beginning in a loop saves reopening, and ending at each return.  */
const double inner_frequency_limit = 2;
const int max_inner_tries = 4;

/* The mentions and clobbers of one variable, by block index.  */
typedef std::unordered_map<int, std::vector<gimple *>> event_map;

bool
earlier_p (const gimple *first, const gimple *second)
{
  return gimple_uid (first) < gimple_uid (second);
}

/* Whether control can come back to the middle of the function.  Its variables
   then have their IDs from its entry to its return.  */
bool
reentered_p ()
{
  return cfun->calls_setjmp || cfun->has_nonlocal_label;
}

bool
in_cycle_p (basic_block bb)
{
  return loop_outer (bb->loop_father) || (bb->flags & BB_IRREDUCIBLE_LOOP);
}

/* Whether E leads back to START or to a block on every path to it.  */
bool
retreating_p (edge e, basic_block start)
{
  return dominated_by_p (CDI_DOMINATORS, start, e->dest);
}

/* Where one variable's markers go, if it begins in the block START.  */
class lifetime
{
public:
  lifetime (const std::vector<gimple *> &mentions, basic_block start,
            bool track_scopes);

  basic_block start;
  /* False if the variable could begin again before it has ended.  */
  bool valid = true;
  std::set<gimple *, decltype (&earlier_p)> opens{ earlier_p },
      closes{ earlier_p }, ends{ earlier_p };

private:
  void find_later_mentions ();
  bool final_p (const gimple *clobber) const;
  void walk ();
  bool walk_block (basic_block bb, bool *closed);

  event_map m_events;
  /* The blocks whose successors lead to a mention, short of START.  */
  std::unordered_set<int> m_mentioned_later;
};

lifetime::lifetime (const std::vector<gimple *> &mentions, basic_block first,
                    bool track_scopes)
    : start (first)
{
  for (gimple *stmt : mentions)
    if (is_a<gphi *> (stmt))
      valid
          &= !in_cycle_p (start)
             || (gimple_bb (stmt) != start
                 && dominated_by_p (CDI_DOMINATORS, gimple_bb (stmt), start));
    else if (track_scopes)
      m_events[gimple_bb (stmt)->index].push_back (stmt);
  for (auto &block : m_events)
    std::sort (block.second.begin (), block.second.end (), earlier_p);
  find_later_mentions ();
  walk ();
}

/* In a loop, a mention ahead of START belongs to the next iteration.  */
void
lifetime::find_later_mentions ()
{
  std::vector<basic_block> pending;
  for (const auto &block : m_events)
    {
      basic_block bb = BASIC_BLOCK_FOR_FN (cfun, block.first);
      if (!std::all_of (block.second.begin (), block.second.end (),
                        ends_storage_p))
        pending.push_back (bb);
    }
  while (!pending.empty ())
    {
      basic_block bb = pending.back ();
      pending.pop_back ();
      if (bb != start)
        for (edge e : bb->preds)
          if (!(in_cycle_p (start) && retreating_p (e, start))
              && m_mentioned_later.insert (e->src->index).second)
            pending.push_back (e->src);
    }
}

bool
lifetime::final_p (const gimple *clobber) const
{
  if (reentered_p ())
    return false;
  int index = gimple_bb (clobber)->index;
  for (gimple *stmt : m_events.at (index))
    if (earlier_p (clobber, stmt) && !ends_storage_p (stmt))
      return false;
  return !m_mentioned_later.count (index);
}

/* Follow the variable through BB.  Return false if it ends there.  */
bool
lifetime::walk_block (basic_block bb, bool *closed)
{
  /* Nothing may follow a musttail call, so the frame ends ahead of it.  */
  gimple *tail = musttail_call (bb);
  auto events = m_events.find (bb->index);
  if (events != m_events.end ())
    for (gimple *stmt : events->second)
      {
        if (tail && !earlier_p (stmt, tail))
          break;
        bool clobber = ends_storage_p (stmt);
        if (clobber && final_p (stmt))
          {
            ends.insert (stmt);
            return false;
          }
        if (clobber != *closed)
          (clobber ? closes : opens).insert (stmt);
        *closed = clobber;
      }

  if (tail)
    {
      ends.insert (tail);
      return false;
    }
  gimple *last = gsi_stmt (gsi_last_nondebug_bb (bb));
  if (last
      && (is_a<greturn *> (last)
          || (is_a<gresx *> (last) && EDGE_COUNT (bb->succs) == 0)))
    ends.insert (last);
  return true;
}

void
lifetime::walk ()
{
  auto_bitmap seen;
  std::vector<std::pair<basic_block, bool>> pending{ { start, false } };
  while (valid && !pending.empty ())
    {
      basic_block bb = pending.back ().first;
      bool closed = pending.back ().second;
      pending.pop_back ();
      if (walk_block (bb, &closed))
        for (edge e : bb->succs)
          {
            valid &= e->dest != start;
            if (bitmap_set_bit (seen, 2 * e->dest->index + closed))
              pending.emplace_back (e->dest, closed);
          }
    }
}

class frame
{
public:
  explicit frame (std::vector<frame_object> &objects);
  void instrument ();

private:
  void note_direct_mentions (gimple *stmt);
  void note_derived_mentions (size_t object);
  lifetime choose_lifetime (size_t object) const;
  void emit (frame_object &object, const lifetime &life);

  std::vector<frame_object> &m_objects;
  std::unordered_map<tree, size_t> m_positions;
  /* For each object, with its clobbers.  */
  std::vector<std::vector<gimple *>> m_mentions;
  variable_scopes m_scopes;
};

frame::frame (std::vector<frame_object> &objects)
    : m_objects (objects), m_mentions (objects.size ())
{
  for (size_t i = 0; i < objects.size (); i++)
    m_positions[objects[i].decl] = i;
  renumber_gimple_stmt_uids (cfun);
  for (gimple *stmt : phis_and_statements ())
    note_direct_mentions (stmt);
  for (size_t i = 0; i < objects.size (); i++)
    note_derived_mentions (i);
}

void
frame::note_direct_mentions (gimple *stmt)
{
  auto note = [] (gimple *user, tree base, tree, void *data) {
    frame *self = static_cast<frame *> (data);
    auto found = self->m_positions.find (get_base_address (base));
    if (found != self->m_positions.end ())
      self->m_mentions[found->second].push_back (user);
    return false;
  };
  if (!gimple_clobber_p (stmt)
      || (ends_storage_p (stmt) && DECL_P (gimple_assign_lhs (stmt))))
    walk_stmt_load_store_addr_ops (stmt, this, note, note, note);
}

/* The name in which STMT may pass on an address that it is given, or null.  */
tree
address_result (gimple *stmt)
{
  bool computes
      = is_a<gphi *> (stmt)
        || (is_gimple_assign (stmt) && !gimple_vuse (stmt)
            && gimple_assign_rhs_code (stmt) != POINTER_DIFF_EXPR)
        || (is_gimple_call (stmt) && (gimple_call_flags (stmt) & ECF_CONST));
  tree result = computes ? gimple_get_lhs (stmt) : NULL_TREE;
  return result && ssa_p (result)
                 && (POINTER_TYPE_P (TREE_TYPE (result))
                     || word_p (TREE_TYPE (result)))
             ? result
             : NULL_TREE;
}

void
frame::note_derived_mentions (size_t object)
{
  std::vector<gimple *> &mentions = m_mentions[object];
  std::unordered_set<gimple *> seen (mentions.begin (), mentions.end ());
  for (size_t i = 0; i < mentions.size (); i++)
    if (tree result = address_result (mentions[i]))
      {
        imm_use_iterator iterator;
        use_operand_p use;
        FOR_EACH_IMM_USE_FAST (use, iterator, result)
          {
            gimple *user = USE_STMT (use);
            if (!is_gimple_debug (user) && !gimple_clobber_p (user)
                && seen.insert (user).second)
              mentions.push_back (user);
          }
      }
}

/* The cheapest valid lifetime for OBJECT.  */
lifetime
frame::choose_lifetime (size_t object) const
{
  bool track_scopes = options.stack_lifetimes;
  basic_block inner = m_objects[object].first_needed, outer = inner;
  while (in_cycle_p (outer))
    outer = get_immediate_dominator (CDI_DOMINATORS, outer);
  if (reentered_p ())
    inner = outer = single_succ (ENTRY_BLOCK_PTR_FOR_FN (cfun));

  for (int tries = 0;
       track_scopes && tries < max_inner_tries && in_cycle_p (inner)
       && (!optimize
           || frequency (inner) < inner_frequency_limit * frequency (outer));
       tries++)
    {
      lifetime life (m_mentions[object], inner, true);
      if (life.valid)
        return life;
      inner = get_immediate_dominator (CDI_DOMINATORS, inner);
    }
  return lifetime (m_mentions[object], outer, track_scopes);
}

/* Not every path to an end passes the beginning, so the later markers read a
   variable that otherwise holds the default ID, which they ignore.  */
void
frame::emit (frame_object &object, const lifetime &life)
{
  tree size = word_constant (declared_size (object.decl));
  tree current = create_tmp_reg (ptr_type_node, "ptsan_object");
  tree none
      = build_int_cst (ptr_type_node, (unsigned HOST_WIDE_INT)PTSAN_DEFAULT_ID
                                          << PTSAN_ID_SHIFT);

  /* With the function's own line, this code would attract its breakpoints.  */
  builder code;
  object.tagged = code.call (
      marker_function (marker::begin),
      { address_of (object.decl), size,
        word_constant (describe_object (object.decl, m_scopes)) });
  if (reentered_p ())
    current = object.tagged;
  else
    {
      code.add (gimple_build_assign (current, object.tagged));
      code.insert_at_start (life.start);
      code.add (gimple_build_assign (current, none));
    }
  code.insert_at_start (single_succ (ENTRY_BLOCK_PTR_FOR_FN (cfun)));

  auto mark = [&] (gimple *stmt, marker which, tree argument) {
    builder code (stmt);
    if (options.member_ids
        && (which == marker::end || integer_zerop (argument)))
      code.call (marker_function (marker::members_end), { current });
    code.call (marker_function (which), { current, argument });
    if (which == marker::end && !reentered_p ())
      code.add (gimple_build_assign (current, none));
    if (returns_twice_p (stmt))
      code.insert_after (stmt);
    else
      code.insert_before (stmt);
  };
  for (gimple *stmt : life.opens)
    mark (stmt, marker::resize, size);
  for (gimple *stmt : life.closes)
    mark (stmt, marker::resize, word_constant (0));
  for (gimple *stmt : life.ends)
    mark (stmt, marker::end, word_constant (options.stack_lifetimes));
}

void
frame::instrument ()
{
  for (size_t i = 0; i < m_objects.size (); i++)
    emit (m_objects[i], choose_lifetime (i));
  for (const std::vector<gimple *> &mentions : m_mentions)
    for (gimple *stmt : mentions)
      if (gimple_bb (stmt) && ends_storage_p (stmt))
        remove_statement (stmt);
}

} // namespace

void
begin_frame_objects (std::vector<frame_object> &objects)
{
  if (!objects.empty ())
    frame (objects).instrument ();
}

} // namespace ptsan
