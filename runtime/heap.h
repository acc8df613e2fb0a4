/* The heap: blocks from glibc's allocator, or from slabs when IDs run low.
   SPDX-License-Identifier: MIT

   PC is always the return address into the code that asked.  */

#ifndef PTSAN_HEAP_H
#define PTSAN_HEAP_H

#include <string.h>

#include "address-map.h"
#include "allocator.h"
#include "member.h"
#include "pool.h"
#include "site.h"
#include "slab.h"
#include "spare.h"

/* End the object with ID, which is not in the address map, at SITE.  */
void ptsan_heap_retire (unsigned id, uint64_t site);

/* Return a tagged spare block, or null.  This makes no call.  */
PTSAN_INLINE void *
ptsan_heap_reuse (size_t size, enum ptsan_kind kind, const void *pc)
{
  unsigned id = ptsan_pool_cache.ready;
  uint64_t address = PTSAN_LIKELY (id) ? ptsan_spare_take (size) : 0;
  if (!address)
    return NULL;
  ptsan_pool_take_ready (id);
  void *block = (void *)ptsan_begin_noted_object (id, kind, address, size,
                                                  ptsan_shallow_site (pc));
  PTSAN_STORE (ptsan_bucket_of (address)->first, id);
  return block;
}

/* Return a tagged block that is spare or from a slab, or null if it should
   come from the allocator beneath.  */
PTSAN_INLINE void *
ptsan_heap_supply (size_t size, size_t alignment, bool zeroed,
                   enum ptsan_kind kind, const void *pc)
{
  void *block = NULL;
  if (PTSAN_UNLIKELY (!ptsan_pool_cache.ready) && !ptsan_pool_is_low ())
    ptsan_pool_refill ();
  if (PTSAN_UNLIKELY (!ptsan_pool_cache.ready))
    block = ptsan_slab_allocate (size, alignment, kind, pc);
  else if (alignment == 1)
    block = ptsan_heap_reuse (size, kind, pc);
  if (zeroed && block)
    memset (ptsan_strip (block), 0, size);
  return block;
}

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
  if (PTSAN_UNLIKELY (ptsan_is_shared_id (ptsan_id_of (value))))
    {
      ptsan_heap_release_slowly (pointer, family, pc);
      return;
    }
  struct ptsan_bucket *bucket = ptsan_bucket_of (address);
  unsigned first = PTSAN_LOAD (bucket->first);
  unsigned id = family == PTSAN_KIND_HEAP ? first : ptsan_id_of (value);
  enum ptsan_kind kind = ptsan_kind_of (id);
  bool suits = family == PTSAN_KIND_HEAP
                   ? ptsan_is_heap_kind (kind)
                         && (value == address || ptsan_id_of (value) == id)
                   : kind == family || kind == PTSAN_KIND_HEAP;
  if (PTSAN_UNLIKELY (!suits || id != first
                      || ptsan_start_of (id) != ptsan_with_id (address, id)
                      || !ptsan_pool_has_room () || ptsan_has_members (id)))
    {
      ptsan_heap_release_slowly (pointer, family, pc);
      return;
    }
  size_t size = ptsan_bounds (id)->size;
  ptsan_end_lone_object (id, ptsan_shallow_site (pc));
  ptsan_pool_add_freed (id);
  if (ptsan_spare_keep (ptsan_with_id (address, id), size, bucket))
    return;
  PTSAN_STORE (bucket->first, 0);
  ptsan_next.free ((void *)address);
}

/* Do posix_memalign's work, with the block tagged in the plain *RESULT.  */
int ptsan_heap_align (void **result, size_t alignment, size_t size,
                      enum ptsan_kind kind, const void *pc);

/* The kind of the live heap block that the tagged POINTER is the start of, and
   in *SIZE its size; or PTSAN_KIND_NONE.  */
enum ptsan_kind ptsan_heap_block (uint64_t pointer, size_t *size);

/* Do realloc's work, and return the result tagged.  */
void *ptsan_heap_resize (void *pointer, size_t size, enum ptsan_kind kind,
                         const void *pc);

/* Do malloc_usable_size's work: only the requested bytes are usable.  */
size_t ptsan_heap_size_slowly (void *pointer);

/* The same, with no call for the tagged start of an object.  */
PTSAN_INLINE size_t
ptsan_heap_size (void *pointer)
{
  uint64_t value = (uint64_t)pointer;
  struct ptsan_bounds bounds = *ptsan_bounds_of (value);
  return bounds.last + 1 - value == bounds.size && value
                 && !ptsan_is_shared_id (ptsan_id_of (value))
                 && !ptsan_members_in_use
             ? bounds.size
             : ptsan_heap_size_slowly (pointer);
}

#endif /* PTSAN_HEAP_H */
