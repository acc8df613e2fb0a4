/* Plain pointers in strict mode.
   SPDX-License-Identifier: MIT

   A pointer that unchecked code hands over gets the ID of whatever object it
   points into.  Any other plain pointer may reach only memory that belongs to
   unchecked code: the heap blocks which that allocated, and all that is
   neither an object, the heap, the thread's stack nor the runtime's.  */

#include "strict.h"

#include <dlfcn.h>
#include <unistd.h>

#include "address-map.h"
#include "allocator.h"
#include "library.h"
#include "pool.h"
#include "stack.h"
#include "thread-local.h"
#include "thread.h"

#define FOUND_COUNT 8

/* How far before an address the address map is asked for a heap block.  */
#define PROBED_BYTES 1024

/* glibc may give a block of this size a mapping of its own.  */
#define MAPPED_BLOCK (128 << 10)

_Thread_local struct ptsan_foreign_cache ptsan_foreign_cache;
uint32_t ptsan_layout_version;

/* The objects that this thread's last searches found.  */
static _Thread_local struct
{
  uint16_t ids[FOUND_COUNT];
  uint8_t next;
} found;

/* What lies at an address.  */
struct survey
{
  unsigned inside, ending; /* IDs of live objects: with it, just before it.  */
  bool was_heap;           /* A block that was there has been freed.  */
  struct ptsan_range gap;  /* Without INSIDE: as far as no object is.  */
};

/* Whether ID's object is the program's, and a whole one.  */
static bool
counts (unsigned id)
{
  enum ptsan_kind kind = ptsan_kind_of (id);
  return kind != PTSAN_KIND_NONE && kind != PTSAN_KIND_MEMBER
         && (kind != PTSAN_KIND_THREAD || ptsan_slot (id)->record);
}

static bool
has_byte (unsigned id, uint64_t address)
{
  return ptsan_room_in (*ptsan_bounds (id), ptsan_with_id (address, id))
         && counts (id);
}

/* Add what ID says about ADDRESS to SURVEY.  An arena beats its blocks.  */
static void
consider (struct survey *survey, unsigned id, uint64_t address)
{
  uint64_t size = ptsan_bounds (id)->size;
  uint64_t end = ptsan_address_of (ptsan_bounds (id)->last + 1);
  if (!size)
    {
      uint64_t start = ptsan_address_of (ptsan_history (id)->start);
      survey->was_heap |= ptsan_is_heap_kind (ptsan_kind_of (id))
                          && address - start < end - start
                          && end - start < MAPPED_BLOCK;
    }
  else if (end <= address)
    {
      if (end == address)
        survey->ending = id;
      if (end > survey->gap.start)
        survey->gap.start = end;
    }
  else if (end - size > address)
    {
      if (end - size < survey->gap.end)
        survey->gap.end = end - size;
    }
  else if (!survey->inside || size > ptsan_bounds (survey->inside)->size)
    survey->inside = id;
}

/* The ID of the object at ADDRESS if that is quickly found, else 0.  */
static unsigned
guess (uint64_t address)
{
  for (unsigned i = 0; i < FOUND_COUNT; i++)
    if (has_byte (found.ids[i], address))
      return found.ids[i];
  uint64_t start = address & -PTSAN_HEAP_ALIGNMENT;
  for (unsigned back = 0; back <= PROBED_BYTES; back += PTSAN_HEAP_ALIGNMENT)
    {
      unsigned id = ptsan_map_find (start - back);
      if (id)
        return has_byte (id, address) ? id : 0;
    }
  return 0;
}

static struct survey
survey_of (uint64_t address)
{
  struct survey survey
      = { .inside = guess (address), .gap = { 0, PTSAN_ADDRESS_MASK } };
  if (survey.inside)
    return survey;
  for (unsigned id = 1, limit = ptsan_pool_limit (); id < limit; id++)
    if (counts (id))
      consider (&survey, id, address);
  if (survey.inside)
    found.ids[found.next++ % FOUND_COUNT] = survey.inside;
  return survey;
}

/* Whether ADDRESS is in glibc's main heap, and all blocks there have IDs.  */
static bool
is_in_main_heap (uint64_t address)
{
  extern void *__curbrk;
  return ptsan_heap_mode == PTSAN_HEAP_INTERPOSED
         && address >= ptsan_first_break && address < (uint64_t)__curbrk;
}

/* Whether ADDRESS is in the runtime's data.  Anyone may read its headers.  */
static bool
is_runtime_memory (uint64_t address)
{
  const struct ptsan_range tables = { PTSAN_BOUNDS_ADDRESS, PTSAN_TABLES_END };
  if (ptsan_range_has (tables, address)
      || ptsan_is_near_slab (address, PTSAN_ZONE_PREFIX))
    return true;
  struct dl_find_object module;
  return _dl_find_object ((void *)address, &module) == 0
         && ptsan_is_in_runtime (module.dlfo_map_start)
         && !ptsan_is_in_runtime ((void *)address);
}

/* The stretch around ADDRESS, in no object, that belongs to unchecked code;
   empty if there is none.  */
static struct ptsan_range
foreign_stretch (uint64_t address, const struct survey *survey)
{
  if (survey->was_heap || is_in_main_heap (address)
      || ptsan_is_on_own_stack (address) || is_runtime_memory (address))
    return (struct ptsan_range){ 0, 0 };
  uint64_t page = getpagesize ();
  struct ptsan_range range = { address & -page, (address & -page) + page };
  struct dl_find_object module;
  if (_dl_find_object ((void *)address, &module) == 0
      && !ptsan_is_in_runtime ((void *)address))
    range = (struct ptsan_range){ (uint64_t)module.dlfo_map_start,
                                  (uint64_t)module.dlfo_map_end };
  if (range.start < survey->gap.start)
    range.start = survey->gap.start;
  if (range.end > survey->gap.end)
    range.end = survey->gap.end;
  return range;
}

/* Put RANGE in the cache, unless it is empty.  It was found under VERSION.  */
static void
remember (struct ptsan_range range, uint32_t version)
{
  struct ptsan_foreign_cache *cache = &ptsan_foreign_cache;
  if (!range.end)
    return;
  if (cache->version != version)
    *cache = (struct ptsan_foreign_cache){ .version = version };
  /* A signal handler must not see one end of each of two ranges.  */
  struct ptsan_range *entry
      = &cache->ranges[cache->next++ % PTSAN_FOREIGN_RANGES];
  PTSAN_STORE (entry->end, 0);
  PTSAN_STORE (entry->start, range.start);
  PTSAN_STORE (entry->end, range.end);
}

/* The end of what belongs to unchecked code from ADDRESS on, or zero.  */
static uint64_t
foreign_end (uint64_t address)
{
  uint32_t version = PTSAN_LOAD (ptsan_layout_version);
  struct ptsan_range range = ptsan_process_block;
  if (!ptsan_range_has (range, address))
    {
      struct survey survey = survey_of (address);
      unsigned id = survey.inside;
      bool is_library_global = ptsan_kind_of (id) == PTSAN_KIND_GLOBAL
                               && !ptsan_slot (id)->record;
      if (id)
        return is_library_global || ptsan_kind_of (id) == PTSAN_KIND_HEAP
                   ? ptsan_address_of (ptsan_bounds (id)->last) + 1
                   : 0;
      range = foreign_stretch (address, &survey);
    }
  remember (range, version);
  return range.end;
}

bool
ptsan_is_foreign (uint64_t address, uint64_t size)
{
  if (address < PTSAN_NULL_PAGES || address > PTSAN_ADDRESS_MASK
      || size > PTSAN_ADDRESS_MASK - address)
    return false;
  struct ptsan_tenant tenant = ptsan_tenant_at (address);
  if (tenant.start)
    return tenant.header.live && tenant.header.kind == PTSAN_KIND_HEAP
           && address + size <= tenant.start + tenant.header.size;
  for (uint64_t end = address + size; address < end;)
    if (!(address = foreign_end (address)))
      return false;
  return true;
}

bool
ptsan_needs_id (const void *address)
{
  uint64_t place = (uint64_t)address;
  if (place < PTSAN_NULL_PAGES || ptsan_is_known_foreign (place, 1))
    return false;
  ptsan_thread_identify ();
  return !ptsan_is_foreign (place, 1);
}

uint64_t
ptsan_recover_fully (uint64_t address)
{
  ptsan_thread_identify ();
  uint32_t version = PTSAN_LOAD (ptsan_layout_version);
  struct survey survey = survey_of (address);
  if (survey.inside)
    return ptsan_with_id (address, survey.inside);
  struct ptsan_range range = foreign_stretch (address, &survey);
  remember (range, version);
  if (range.end)
    return address;
  if (!ptsan_is_on_own_stack (address))
    return ptsan_with_id (address, survey.ending);

  /* It points into a frame of unchecked code, whose objects are not known.  */
  uint64_t low = ptsan_thread.stack_low;
  return ptsan_thread_region (low, ptsan_thread.stack_high - low) - low
         + address;
}
