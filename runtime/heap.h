/* The IDs of blocks from glibc's allocator.
   SPDX-License-Identifier: MIT

   PC is always the return address into the code that asked.  */

#ifndef PTSAN_HEAP_H
#define PTSAN_HEAP_H

#include "address-map.h"
#include "pool.h"
#include "site.h"
#include "stats.h"

/* End the object with ID, which has left the address map, at SITE.  */
PTSAN_INLINE void
ptsan_heap_retire (unsigned id, uint64_t site)
{
  ptsan_end_object (id, site);
  ptsan_count_ids (ptsan_kind_of (id), -1);
  ptsan_pool_give (id);
}

/* The same, for one that turns out to have gone some time ago.  */
void ptsan_heap_retire_stale (unsigned id);

/* Give an ID to the new BLOCK of SIZE bytes, which may be null, and return it
   tagged.  */
PTSAN_INLINE void *
ptsan_heap_track (void *block, size_t size, enum ptsan_kind kind,
                  const void *pc)
{
  uint64_t address = (uint64_t)block;
  if (PTSAN_UNLIKELY (!block))
    return NULL;
  unsigned id = ptsan_pool_take ();
  if (PTSAN_UNLIKELY (!id))
    return (void *)ptsan_go_without_id (kind, address, size, pc);
  uint64_t tagged
      = ptsan_begin_object (id, kind, address, size, ptsan_site (pc));
  ptsan_count_ids (kind, 1);
  unsigned stale = ptsan_map_insert (address, id);
  if (PTSAN_UNLIKELY (stale))
    ptsan_heap_retire_stale (stale);
  return (void *)tagged;
}

/* What ptsan_heap_detach returns if the block must be left alone.  */
#define PTSAN_HEAP_REFUSED PTSAN_ID_COUNT

unsigned ptsan_heap_detach_slowly (uint64_t pointer, enum ptsan_kind family,
                                   const void *pc);

/* Check that POINTER, in either spelling and not null, may be released by the
   counterpart of FAMILY, and take it out of the address map.  Return its ID, 0
   if it has none, or after a report PTSAN_HEAP_REFUSED.  */
PTSAN_INLINE unsigned
ptsan_heap_detach (uint64_t pointer, enum ptsan_kind family, const void *pc)
{
  unsigned id = ptsan_id_of (pointer);
  if (PTSAN_LIKELY (ptsan_kind_of (id) == family && ptsan_slot (id)->busy
                    && ptsan_start_of (id) == pointer
                    && ptsan_map_remove (ptsan_address_of (pointer)) == id))
    return id;
  return ptsan_heap_detach_slowly (pointer, family, pc);
}

/* The same, and end the object.  Return the plain pointer to pass on to the
   allocator, or null.  */
PTSAN_INLINE void *
ptsan_heap_untrack (void *pointer, enum ptsan_kind family, const void *pc)
{
  if (!pointer)
    return NULL;
  unsigned id = ptsan_heap_detach ((uint64_t)pointer, family, pc);
  if (PTSAN_UNLIKELY (id == PTSAN_HEAP_REFUSED))
    return NULL;
  if (PTSAN_LIKELY (id))
    ptsan_heap_retire (id, ptsan_site (pc));
  return ptsan_strip (pointer);
}

/* Do realloc's work, and return the result tagged.  */
void *ptsan_heap_resize (void *pointer, size_t size, enum ptsan_kind kind,
                         const void *pc);

/* Do malloc_usable_size's work: only the requested bytes are usable.  */
size_t ptsan_heap_size (void *pointer);

#endif /* PTSAN_HEAP_H */
