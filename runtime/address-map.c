/* Updates of the address map that need a lock.
   SPDX-License-Identifier: MIT  */

#include "address-map.h"

#include "system.h"

/* Lock BUCKET and return its first ID.  Storing an ID unlocks it.  */
PTSAN_INLINE unsigned
lock_bucket (uint32_t *bucket)
{
  if (__libc_single_threaded)
    return (uint16_t)*bucket;
  uint32_t epoch = ptsan_epoch ();
  for (unsigned attempts = 0;; attempts++)
    {
      uint32_t seen = PTSAN_LOAD (*bucket);
      if (seen >> 16 != epoch
          && ptsan_bucket_replace (bucket, seen, epoch << 16 | (uint16_t)seen))
        return (uint16_t)seen;
      ptsan_back_off (attempts);
    }
}

/* Unlink and return the ID for ADDRESS from the chain at *LINK, or return 0.
   It keeps its own link, for the sake of a reader that has reached it.  */
PTSAN_INLINE unsigned
unlink_entry (uint32_t *link, uint64_t address)
{
  for (unsigned id; (id = *link); link = &ptsan_slot (id)->next)
    if (ptsan_start_of (id) == ptsan_with_id (address, id))
      {
        PTSAN_STORE (*link, ptsan_slot (id)->next);
        return id;
      }
  return 0;
}

unsigned
ptsan_map_insert_slowly (uint64_t address, unsigned id)
{
  uint32_t *bucket = ptsan_bucket_of (address), first = lock_bucket (bucket);
  unsigned displaced = unlink_entry (&first, address);
  ptsan_slot (id)->next = first;
  PTSAN_STORE (*bucket, id);
  return displaced;
}

unsigned
ptsan_map_remove_slowly (uint64_t address)
{
  uint32_t *bucket = ptsan_bucket_of (address);
  if (!PTSAN_LOAD (*bucket))
    return 0;
  uint32_t first = lock_bucket (bucket);
  unsigned id = unlink_entry (&first, address);
  PTSAN_STORE (*bucket, first);
  return id;
}
