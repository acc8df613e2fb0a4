/* Where the ID of one variable begins, closes, reopens and ends.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_LIFETIMES_H
#define PTSAN_LIFETIMES_H

#include "ir.h"

namespace ptsan
{

/* This needs the statements to be numbered.  */
bool earlier_p (const gimple *first, const gimple *second);

/* Whether control can come back to the middle of the function.  Its variables
   then have their IDs from its entry to its return.  */
bool reentered_p ();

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

  /* The mentions and clobbers, by block index.  */
  std::unordered_map<int, std::vector<gimple *>> m_events;
  /* The blocks whose successors lead to a mention, short of START.  */
  std::unordered_set<int> m_mentioned_later;
};

} // namespace ptsan

#endif /* PTSAN_LIFETIMES_H */
