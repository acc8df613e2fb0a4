/* From the first byte of a heap block or global to its ID.
   SPDX-License-Identifier: MIT

   A hash table in which neighbouring blocks fall in neighbouring buckets, so
   that it is as local as the heap.  Readers take no lock: they believe an
   entry only if the ID's bounds agree.  */

#ifndef PTSAN_ADDRESS_MAP_H
#define PTSAN_ADDRESS_MAP_H

#include <sys/single_threaded.h>

#include "table.h"

struct ptsan_bucket
{
  /* The ID of a heap block, or 0.  Only the thread that frees its object
     clears it, which thus needs no atomic operation.  */
  uint16_t first;
  /* Further IDs, chained through their slots and changed under a lock.  */
  uint16_t others;
};

_Static_assert(sizeof (struct ptsan_bucket) == PTSAN_BUCKET_BYTES,
               "see layout.h");

PTSAN_INLINE struct ptsan_bucket *
ptsan_bucket_of (uint64_t address)
{
  uint64_t hash = (address >> PTSAN_BUCKET_SHIFT)
                  + (address >> PTSAN_GRANULE_SHIFT) * PTSAN_BUCKET_STAGGER;
  return (struct ptsan_bucket *)PTSAN_BUCKETS_ADDRESS
         + hash % PTSAN_BUCKET_COUNT;
}

/* The ID of the live object that begins at the plain ADDRESS, or 0.  */
PTSAN_INLINE unsigned
ptsan_map_find (uint64_t address)
{
  struct ptsan_bucket *bucket = ptsan_bucket_of (address);
  unsigned id = PTSAN_LOAD (bucket->first);
  if (id && ptsan_begins_at (id, address))
    return id;
  /* A chain that changes under the reader could lead in a circle.  */
  unsigned steps = PTSAN_ID_COUNT;
  for (id = PTSAN_LOAD (bucket->others); id && --steps;
       id = PTSAN_LOAD (ptsan_slot (id)->chain))
    if (ptsan_begins_at (id, address))
      return id;
  return 0;
}

/* Make ID the first of BUCKET, unless there is one.  */
PTSAN_INLINE bool
ptsan_bucket_claim (struct ptsan_bucket *bucket, unsigned id)
{
  uint16_t none = 0;
  if (PTSAN_UNLIKELY (PTSAN_LOAD (bucket->first)))
    return false;
  if (PTSAN_UNLIKELY (!__libc_single_threaded))
    return __atomic_compare_exchange_n (&bucket->first, &none, id, false,
                                        __ATOMIC_ACQ_REL, __ATOMIC_RELAXED);
  bucket->first = id;
  return true;
}

/* Enter the live ID, whose object begins at ADDRESS.  Return the ID that this
   displaces, whose object must have gone without our knowledge, or 0.  */
unsigned ptsan_map_insert (uint64_t address, unsigned id);

/* Remove the entry for ADDRESS and return its ID, or 0 if there is none.  */
unsigned ptsan_map_remove (uint64_t address);

#endif /* PTSAN_ADDRESS_MAP_H */
