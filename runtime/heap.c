/* The IDs of blocks from glibc's allocator: the less frequent paths.
   SPDX-License-Identifier: MIT  */

#include "heap.h"

#include <errno.h>

#include "allocator.h"
#include "diagnose.h"
#include "module.h"

void
ptsan_heap_retire_stale (unsigned id)
{
  ptsan_heap_retire (id, 0);
}

/* Whether the tagged POINTER is the start of a live heap block.  */
static bool
is_live_block (uint64_t pointer)
{
  unsigned id = ptsan_id_of (pointer);
  return ptsan_is_heap_kind (ptsan_kind_of (id)) && ptsan_slot (id)->busy
         && ptsan_start_of (id) == pointer;
}

/* ptsan_heap_detach, for a pointer without an ID of its own.  A block that is
   not in the map may just have gone without an ID, so glibc is its judge.  */
static unsigned
detach_by_address (uint64_t address, enum ptsan_kind family, const void *pc)
{
  unsigned id = ptsan_map_remove (address);
  if (PTSAN_LIKELY (ptsan_kind_of (id) != PTSAN_KIND_GLOBAL)
      || !ptsan_is_in_module (address))
    return id;
  ptsan_map_insert (address, id);
  ptsan_diagnose_free (ptsan_with_id (address, id), family, pc);
  return PTSAN_HEAP_REFUSED;
}

unsigned
ptsan_heap_detach_slowly (uint64_t pointer, enum ptsan_kind family,
                          const void *pc)
{
  unsigned id = ptsan_id_of (pointer);
  uint64_t address = ptsan_address_of (pointer);
  if (id == 0 || id == PTSAN_DEFAULT_ID)
    return detach_by_address (address, family, pc);

  if (is_live_block (pointer))
    {
      enum ptsan_kind kind = ptsan_kind_of (id);
      if (kind != family && kind != PTSAN_KIND_HEAP
          && family != PTSAN_KIND_HEAP && ptsan_options.alloc_dealloc_mismatch)
        ptsan_diagnose_mismatch (pointer, family, pc);
      /* This fails if another thread is freeing the block too.  */
      if (ptsan_map_remove (address) == id)
        return id;
    }
  ptsan_diagnose_free (pointer, family, pc);
  return PTSAN_HEAP_REFUSED;
}

void *
ptsan_heap_resize (void *pointer, size_t size, enum ptsan_kind kind,
                   const void *pc)
{
  if (!pointer)
    return ptsan_heap_track (ptsan_next.malloc (size), size, kind, pc);

  /* Once the block has moved, another thread may get its address.  So it
     leaves the map beforehand, and returns if it stays.  */
  unsigned id = ptsan_heap_detach ((uint64_t)pointer, kind, pc);
  if (id == PTSAN_HEAP_REFUSED)
    {
      errno = ENOMEM;
      return NULL;
    }
  uint64_t address = ptsan_address_of ((uint64_t)pointer);
  void *block = ptsan_next.realloc ((void *)address, size);
  if (id && (uint64_t)block == address)
    {
      ptsan_resize_object (id, address, size);
      ptsan_slot (id)->site = ptsan_site (pc);
      ptsan_map_insert (address, id);
      return (void *)ptsan_with_id (address, id);
    }
  if (id && !block && size)
    ptsan_map_insert (address, id);
  else if (id)
    ptsan_heap_retire (id, ptsan_site (pc));
  return ptsan_heap_track (block, size, kind, pc);
}

size_t
ptsan_heap_size (void *pointer)
{
  uint64_t address = ptsan_address_of ((uint64_t)pointer);
  unsigned id = ptsan_id_of ((uint64_t)pointer);
  if (!id && ptsan_heap_mode == PTSAN_HEAP_INTERPOSED)
    id = ptsan_map_find (address);
  if (!ptsan_is_real_id (id))
    return ptsan_next.malloc_usable_size ((void *)address);
  return is_live_block (ptsan_with_id (address, id)) ? ptsan_bounds (id)->size
                                                     : 0;
}
