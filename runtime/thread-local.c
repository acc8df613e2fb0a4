/* IDs for thread-local variables.
   SPDX-License-Identifier: MIT

   A variable gets its ID when its thread first takes its address.  */

#include "thread-local.h"

#include <errno.h>

#include "member.h"
#include "pool.h"
#include "records.h"
#include "shortage.h"
#include "stats.h"
#include "system.h"
#include "thread.h"

#define CACHE_SIZE 32
#define MAX_PER_THREAD 1024

static _Thread_local struct
{
  uint16_t cache[CACHE_SIZE]; /* IDs, by a hash of the address.  */
  int *error_number;
  uint16_t list, count;
  bool ended;
} locals;

static unsigned
find (uint64_t address)
{
  unsigned id = locals.list;
  while (id && !ptsan_begins_at (id, address))
    id = ptsan_slot (id)->link;
  return id;
}

/* Return a new ID for the variable at ADDRESS, or 0.  */
static unsigned
add (uint64_t address, uint64_t size, const uint8_t *record)
{
  if (locals.count == MAX_PER_THREAD
      || !ptsan_pool_has_spare (PTSAN_RESERVE_FOR_VARIABLES))
    return 0;
  uint64_t mask = ptsan_hold_signals ();
  ptsan_thread_watch ();
  unsigned id = find (address);
  if (!id && (id = ptsan_pool_take_list (1, PTSAN_RESERVE_FOR_VARIABLES)))
    {
      ptsan_begin_object (id, PTSAN_KIND_THREAD, address, size,
                          (uint64_t)record);
      ptsan_count_ids (PTSAN_KIND_THREAD, 1);
      ptsan_slot (id)->link = locals.list;
      locals.list = id;
      locals.count++;
    }
  ptsan_release_signals (mask);
  return id;
}

/* __ptsan_thread_local, when *CACHED is not the variable's ID or has too
   small a size: units may disagree, and the storage of a module that was
   unloaded may pass to another.  */
static PTSAN_NOINLINE uint64_t
look_up (uint64_t address, const uint8_t *record, uint16_t *cached)
{
  unsigned id = find (address);
  if (!id && (!record || locals.ended))
    return address;
  if (!id && !(id = add (address, ptsan_object_size_at (record), record)))
    return ptsan_go_without_id (PTSAN_KIND_THREAD, address,
                                ptsan_object_size_at (record), NULL);
  if (record && ptsan_object_size_at (record) > ptsan_bounds (id)->size)
    {
      ptsan_slot (id)->record = record;
      ptsan_resize_object (id, address, ptsan_object_size_at (record));
    }
  *cached = id;
  return ptsan_with_id (address, id);
}

PTSAN_PUBLIC void *
__ptsan_thread_local (void *variable, const uint8_t *object)
{
  uint64_t address = ptsan_address_of ((uint64_t)variable);
  uint16_t *cached
      = &locals.cache[(address / 4 ^ address / 128 ^ address / 4096)
                      % CACHE_SIZE];
  unsigned id = *cached;
  if (PTSAN_LIKELY (
          id && ptsan_begins_at (id, address)
          && (!object || object == ptsan_slot (id)->record
              || ptsan_object_size_at (object) <= ptsan_bounds (id)->size)))
    return (void *)ptsan_with_id (address, id);
  return (void *)look_up (address, object, cached);
}

uint64_t
ptsan_thread_region (uint64_t address, uint64_t size)
{
  unsigned id = find (address);
  if (!id && !locals.ended)
    id = add (address, size, NULL);
  return ptsan_with_id (address, id);
}

PTSAN_PUBLIC int *
__ptsan___errno_location (void)
{
  if (PTSAN_UNLIKELY (!locals.error_number))
    locals.error_number
        = (int *)ptsan_thread_region ((uint64_t)&errno, sizeof errno);
  return locals.error_number;
}

bool
ptsan_thread_has_locals (void)
{
  return locals.list != 0;
}

void
ptsan_end_thread_locals (void)
{
  for (unsigned id = locals.list; id; id = ptsan_slot (id)->link)
    ptsan_end_object (id, 0);
  ptsan_count_ids (PTSAN_KIND_THREAD, -locals.count);
  ptsan_pool_give_list (locals.list);
  locals = (__typeof__ (locals)){ .ended = true };
}
