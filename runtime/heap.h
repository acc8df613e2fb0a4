/* The IDs of blocks from glibc's allocator.
   SPDX-License-Identifier: MIT

   PC is always the return address into the code that asked.  */

#ifndef PTSAN_HEAP_H
#define PTSAN_HEAP_H

#include "address-map.h"
#include "allocator.h"
#include "pool.h"
#include "site.h"

/* End the object with ID, which is not in the address map, at SITE.  */
void ptsan_heap_retire (unsigned id, uint64_t site);

/* Give an ID to the new BLOCK of SIZE bytes, which may be null, and return it
   tagged.  */
void *ptsan_heap_track_slowly (void *block, size_t size, enum ptsan_kind kind,
                               const void *pc);

/* The same, with no call in the usual case.  */
PTSAN_INLINE void *
ptsan_heap_track (void *block, size_t size, enum ptsan_kind kind,
                  const void *pc)
{
  uint64_t address = (uint64_t)block;
  unsigned id = ptsan_pool_cache.ready;
  struct ptsan_bucket *bucket = ptsan_bucket_of (address);
  if (PTSAN_UNLIKELY (!block || !id || bucket->others
                      || !ptsan_range_is_noted (address, size)
                      || !ptsan_bucket_claim (bucket, id)))
    return ptsan_heap_track_slowly (block, size, kind, pc);
  ptsan_pool_take_ready (id);
  return (void *)ptsan_begin_noted_object (id, kind, address, size,
                                           ptsan_shallow_site (pc));
}

/* Check that POINTER, in either spelling, may be released by the counterpart
   of FAMILY, and end its object.  Return the plain pointer to pass on to the
   allocator, or null if there is none.  */
void *ptsan_heap_untrack (void *pointer, enum ptsan_kind family,
                          const void *pc);

/* The same, and free the block.  */
void ptsan_heap_release_slowly (void *pointer, enum ptsan_kind family,
                                const void *pc);

/* The same, with no other call in the usual case.  */
PTSAN_INLINE void
ptsan_heap_release (void *pointer, enum ptsan_kind family, const void *pc)
{
  uint64_t value = (uint64_t)pointer, address = ptsan_address_of (value);
  struct ptsan_bucket *bucket = ptsan_bucket_of (address);
  unsigned first = PTSAN_LOAD (bucket->first);
  unsigned id = family == PTSAN_KIND_HEAP ? first : ptsan_id_of (value);
  enum ptsan_kind kind = ptsan_kind_of (id);
  bool suits = family == PTSAN_KIND_HEAP
                   ? ptsan_is_heap_kind (kind)
                         && (value == address || ptsan_id_of (value) == id)
                   : kind == family || kind == PTSAN_KIND_HEAP;
  if (PTSAN_UNLIKELY (!suits || id != first || !ptsan_begins_at (id, address)
                      || !ptsan_pool_has_room ()))
    {
      ptsan_heap_release_slowly (pointer, family, pc);
      return;
    }
  PTSAN_STORE (bucket->first, 0);
  ptsan_end_object (id, ptsan_shallow_site (pc));
  ptsan_pool_add_freed (id);
  ptsan_next.free ((void *)address);
}

/* Do realloc's work, and return the result tagged.  */
void *ptsan_heap_resize (void *pointer, size_t size, enum ptsan_kind kind,
                         const void *pc);

/* Do malloc_usable_size's work: only the requested bytes are usable.  */
size_t ptsan_heap_size (void *pointer);

#endif /* PTSAN_HEAP_H */
