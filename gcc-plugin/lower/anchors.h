/* The pointers from which checks measure.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_ANCHORS_H
#define PTSAN_ANCHORS_H

#include "lower/check-groups.h"

namespace ptsan
{

/* POINTER + VARIABLE + CONSTANT, where VARIABLE is not negative.  */
struct anchored_address
{
  tree pointer;
  /* May be null.  */
  tree variable;
  HOST_WIDE_INT constant;
};

/* Split POINTER, going back no further than STOP, and taking in one variable
   offset if that is ALLOWED.  Neither offset is negative.  */
anchored_address find_anchor (tree pointer, tree stop, bool allowed);

/* The address of one group's marker.  */
struct group_anchor
{
  /* Its pointer is null if the group has no anchor.  */
  anchored_address address;
  /* Whether the anchor has the ID that the group is checked against.  */
  bool own_id;
  /* Whether it was moved up from a pointer that may be outside the object.  */
  bool moved;
};

/* An anchor for each of GROUPS, at or below all of its accesses.  */
std::vector<group_anchor>
choose_anchors (const std::vector<std::unique_ptr<check_group>> &groups);

} // namespace ptsan

#endif /* PTSAN_ANCHORS_H */
