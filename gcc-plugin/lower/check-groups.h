/* Deciding which checks remain, and which of them build on another.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_CHECK_GROUPS_H
#define PTSAN_CHECK_GROUPS_H

#include "analysis/epochs.h"
#include "records.h"

namespace ptsan
{

/* Accesses that one test covers, placed at the first of them.  Offsets count
   from that marker's pointer, or its distance if it is a bound marker.  */
struct check_group
{
  gimple *first;
  std::vector<site_access> accesses;
  HOST_WIDE_INT low, high;
  /* The size of the one access, if that is not a constant.  */
  tree size;
  epochs::epoch epoch;

  /* A group in a dominator and in the same epoch whose pointer lies SHIFT
     bytes below this one's, or null.  */
  const check_group *leader;
  HOST_WIDE_INT shift;
  /* Whether it is the leader of another.  */
  bool leads;

  /* Set by whoever emits the group: a pointer, ANCHOR_OFFSET bytes from the
     group's, and how many bytes are known to follow it; or null.  */
  tree anchor, room;
  HOST_WIDE_INT anchor_offset;
};

/* The groups of the current function, each after its leader.  Markers that
   are not the first of a group are removed.  */
std::vector<std::unique_ptr<check_group>> group_checks (const epochs &when);

} // namespace ptsan

#endif /* PTSAN_CHECK_GROUPS_H */
