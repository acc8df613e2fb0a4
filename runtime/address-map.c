/* Updates of the address map.
   SPDX-License-Identifier: MIT

   One store changes a chain, so a fork cannot catch it half done.  */

#include "address-map.h"

#include "system.h"

#define LOCK_COUNT 256

static uint32_t locks[LOCK_COUNT];

/* Take the lock for BUCKET's chain, and return it.  */
static uint32_t *
lock_chain (const struct ptsan_bucket *bucket)
{
  uint32_t *lock = &locks[(uint64_t)bucket / sizeof *bucket % LOCK_COUNT];
  if (!__libc_single_threaded)
    ptsan_lock (lock);
  return lock;
}

unsigned
ptsan_map_remove (uint64_t address)
{
  struct ptsan_bucket *bucket = ptsan_bucket_of (address);
  unsigned id = PTSAN_LOAD (bucket->first);
  if (id && ptsan_begins_at (id, address))
    {
      PTSAN_STORE (bucket->first, 0);
      return id;
    }
  if (!PTSAN_LOAD (bucket->others))
    return 0;

  uint32_t *lock = lock_chain (bucket);
  uint16_t *link = &bucket->others;
  while ((id = *link) && !ptsan_begins_at (id, address))
    link = &ptsan_slot (id)->chain;
  /* The entry keeps its own link, for a reader that has reached it.  */
  if (id)
    PTSAN_STORE (*link, ptsan_slot (id)->chain);
  ptsan_unlock (lock);
  return id;
}

unsigned
ptsan_map_insert (uint64_t address, unsigned id)
{
  struct ptsan_bucket *bucket = ptsan_bucket_of (address);
  unsigned displaced = ptsan_map_remove (address);
  if (!ptsan_is_heap_kind (ptsan_kind_of (id))
      || !ptsan_bucket_claim (bucket, id))
    {
      uint32_t *lock = lock_chain (bucket);
      ptsan_slot (id)->chain = bucket->others;
      PTSAN_STORE (bucket->others, id);
      ptsan_unlock (lock);
    }
  return displaced;
}
