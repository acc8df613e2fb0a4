/* Deciding which checks remain.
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
};

/* The groups of the current function, in dominator order.  Markers that
   are not the first of a group are removed.  */
std::vector<std::unique_ptr<check_group>> group_checks (const epochs &when);

} // namespace ptsan

#endif /* PTSAN_CHECK_GROUPS_H */
