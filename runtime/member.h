/* IDs for member arrays, which end with the object that they are part of.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_MEMBER_H
#define PTSAN_MEMBER_H

#include "table.h"

/* Whether any member has ever had an ID.  */
extern PTSAN_HIDDEN bool ptsan_members_in_use;

/* For each ID, the list of its objects' members, through their slots' LINK. */
extern PTSAN_HIDDEN uint16_t ptsan_members[PTSAN_ID_COUNT];

PTSAN_INLINE bool
ptsan_has_members (unsigned id)
{
  return PTSAN_UNLIKELY (ptsan_members_in_use) && ptsan_members[id];
}

/* The ID of the whole object, if ID is a live member's; else ID.  */
PTSAN_INLINE unsigned
ptsan_whole_id (unsigned id)
{
  return PTSAN_UNLIKELY (ptsan_members_in_use)
                 && ptsan_kind_of (id) == PTSAN_KIND_MEMBER
             ? ptsan_slot (id)->member.parent
             : id;
}

/* POINTER with the ID of the whole object.  */
PTSAN_INLINE uint64_t
ptsan_whole (uint64_t pointer)
{
  return ptsan_with_id (ptsan_address_of (pointer),
                        ptsan_whole_id (ptsan_id_of (pointer)));
}

/* What the members of an object inherit from it when they end.  */
struct ptsan_parent
{
  struct ptsan_bounds bounds;
  enum ptsan_kind kind;
  uint64_t origin; /* A record or a site, as suits KIND.  */
};

/* End, at SITE, the members of PARENT that do not lie within the SIZE bytes at
   the plain address START.  */
void ptsan_end_members_of (const struct ptsan_parent *parent, uint64_t start,
                           uint64_t size, uint64_t site);

/* The same, for the object with the unshared ID.  */
void ptsan_end_members (unsigned id, uint64_t start, uint64_t size,
                        uint64_t site);

/* End ID's object and its members at SITE.  The caller returns ID to the
   pool.  */
PTSAN_INLINE void
ptsan_end_object (unsigned id, uint64_t site)
{
  if (ptsan_has_members (id))
    ptsan_end_members (id, 0, 0, site);
  ptsan_end_lone_object (id, site);
}

#endif /* PTSAN_MEMBER_H */
