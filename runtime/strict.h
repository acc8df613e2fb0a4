/* Plain pointers in strict mode.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_STRICT_H
#define PTSAN_STRICT_H

#include "segments.h"

/* No object lies below this address.  */
#define PTSAN_NULL_PAGES 0x10000

#define PTSAN_FOREIGN_RANGES 8

/* Stretches that this thread has found to belong to unchecked code.  They hold
   while VERSION is ptsan_layout_version.  */
extern PTSAN_HIDDEN _Thread_local struct ptsan_foreign_cache
{
  struct ptsan_range ranges[PTSAN_FOREIGN_RANGES];
  uint32_t version, next;
} ptsan_foreign_cache;

extern PTSAN_HIDDEN uint32_t ptsan_layout_version;

/* Call this when memory that unchecked code has unmapped may have become a
   checked object.  */
PTSAN_INLINE void
ptsan_layout_changed (void)
{
  PTSAN_ADD (ptsan_layout_version, 1);
}

/* Whether the SIZE bytes at the plain ADDRESS are in one of those.  */
PTSAN_INLINE bool
ptsan_is_known_foreign (uint64_t address, uint64_t size)
{
  const struct ptsan_foreign_cache *cache = &ptsan_foreign_cache;
  if (cache->version == PTSAN_LOAD (ptsan_layout_version))
    for (unsigned i = 0; i < PTSAN_FOREIGN_RANGES; i++)
      if (ptsan_range_has (cache->ranges[i], address)
          && size <= cache->ranges[i].end - address)
        return true;
  return false;
}

/* Whether the SIZE bytes at the plain ADDRESS belong to unchecked code, so
   that an access without an ID may have them.  */
bool ptsan_is_foreign (uint64_t address, uint64_t size);

/* Return the plain ADDRESS, which came from unchecked code, with the ID of the
   object that it points into, if there is one.  This may search all IDs.  */
uint64_t ptsan_recover_fully (uint64_t address);

#endif /* PTSAN_STRICT_H */
