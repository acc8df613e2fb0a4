/* From the first byte of a heap block or global to its ID.
   SPDX-License-Identifier: MIT

   A hash table whose chains run through the slots.  Neighbouring blocks fall
   in neighbouring buckets, so it is as local as the heap.  A bucket holds its
   first ID, and above that the epoch while a writer has it locked.  Readers
   take no lock: they believe an entry only if the ID's bounds agree.  */

#ifndef PTSAN_ADDRESS_MAP_H
#define PTSAN_ADDRESS_MAP_H

#include <sys/single_threaded.h>

#include "table.h"

#define PTSAN_BUCKET_COUNT (1 << 17)

PTSAN_INLINE uint32_t *
ptsan_bucket_of (uint64_t address)
{
  /* glibc's blocks are at least 32 bytes apart.  The second term separates
     its arenas and large blocks, which are aligned alike.  */
  uint64_t hash = (address >> 5) + (address >> 22) * 1031;
  return (uint32_t *)PTSAN_BUCKETS_ADDRESS + hash % PTSAN_BUCKET_COUNT;
}

/* The ID of the live object that begins at the plain ADDRESS, or 0.  */
PTSAN_INLINE unsigned
ptsan_map_find (uint64_t address)
{
  /* A chain that changes under the reader could lead in a circle.  */
  unsigned steps = PTSAN_ID_COUNT;
  for (unsigned id = (uint16_t)PTSAN_LOAD (*ptsan_bucket_of (address));
       id && --steps; id = (uint16_t)PTSAN_LOAD (ptsan_slot (id)->next))
    if (ptsan_start_of (id) == ptsan_with_id (address, id)
        && PTSAN_LOAD (ptsan_slot (id)->busy))
      return id;
  return 0;
}

/* The general cases of the two functions below.  */
unsigned ptsan_map_insert_slowly (uint64_t address, unsigned id);
unsigned ptsan_map_remove_slowly (uint64_t address);

/* Change BUCKET from BEFORE to AFTER, if it holds BEFORE.  */
PTSAN_INLINE bool
ptsan_bucket_replace (uint32_t *bucket, uint32_t before, uint32_t after)
{
  if (*bucket != before)
    return false;
  if (!__libc_single_threaded)
    return __atomic_compare_exchange_n (bucket, &before, after, false,
                                        __ATOMIC_ACQ_REL, __ATOMIC_RELAXED);
  *bucket = after;
  return true;
}

/* Enter the live ID, whose object begins at ADDRESS.  Return the ID that this
   displaces, whose object must have gone without our knowledge, or 0.  */
PTSAN_INLINE unsigned
ptsan_map_insert (uint64_t address, unsigned id)
{
  ptsan_slot (id)->next = 0;
  if (PTSAN_LIKELY (ptsan_bucket_replace (ptsan_bucket_of (address), 0, id)))
    return 0;
  return ptsan_map_insert_slowly (address, id);
}

/* Remove the entry for ADDRESS and return its ID, or 0 if there is none.  */
PTSAN_INLINE unsigned
ptsan_map_remove (uint64_t address)
{
  uint32_t *bucket = ptsan_bucket_of (address);
  unsigned id = (uint16_t)PTSAN_LOAD (*bucket);
  /* New entries go in front, so an ID that is last in its chain stays so.  */
  if (PTSAN_LIKELY (id && ptsan_start_of (id) == ptsan_with_id (address, id)
                    && ptsan_slot (id)->next == 0
                    && ptsan_bucket_replace (bucket, id, 0)))
    return id;
  return ptsan_map_remove_slowly (address);
}

#endif /* PTSAN_ADDRESS_MAP_H */
