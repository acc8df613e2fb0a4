/* Where the ID of one variable begins, closes, reopens and ends.

   GIMPLE marks where a variable's scope ends, by a clobber, but not where it
   starts.  So the variable counts as open from any mention until the next
   clobber:

     t = begin (&x);
     loop:
       resize (t, sizeof x);     a mention that may follow a clobber
       f (t);
       resize (t, 0);            a clobber that a mention may follow
     end (t);                    any other clobber, or else the return
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "check/lifetimes.h"

namespace ptsan
{

bool
earlier_p (const gimple *first, const gimple *second)
{
  return gimple_uid (first) < gimple_uid (second);
}

bool
reentered_p ()
{
  return cfun->calls_setjmp || cfun->has_nonlocal_label;
}

/* Whether E leads back to START or to a block on every path to it.  */
static bool
retreating_p (edge e, basic_block start)
{
  return dominated_by_p (CDI_DOMINATORS, start, e->dest);
}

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

} // namespace ptsan
