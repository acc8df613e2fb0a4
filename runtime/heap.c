/* The heap: its less frequent paths.
   SPDX-License-Identifier: MIT  */

#include "heap.h"

#include <errno.h>

#include "diagnose.h"
#include "inner-buffers.h"
#include "module.h"
#include "options.h"
#include "shortage.h"
#include "stats.h"

/* What detach returns if the block must be left alone.  */
#define REFUSED PTSAN_ID_COUNT

void
ptsan_heap_retire (unsigned id, uint64_t site)
{
  ptsan_end_object (id, site);
  ptsan_count_ids (ptsan_kind_of (id), -1);
  ptsan_pool_give (id);
}

void *
ptsan_heap_track_slowly (void *block, size_t size, enum ptsan_kind kind,
                         const void *pc)
{
  uint64_t address = (uint64_t)block;
  if (!block)
    return NULL;
  if (!ptsan_granule_is_known (address + size))
    ptsan_slab_yield (size + ((size_t)1 << PTSAN_GRANULE_SHIFT));
  unsigned id = ptsan_pool_take ();
  if (!id)
    return (void *)ptsan_go_without_id (kind, address, size, pc);
  uint64_t tagged
      = ptsan_begin_object (id, kind, address, size, ptsan_site (pc));
  ptsan_count_ids (kind, 1);
  unsigned stale = ptsan_map_insert (address, id);
  if (stale)
    ptsan_heap_retire (stale, 0);
  return (void *)tagged;
}

int
ptsan_heap_align (void **result, size_t alignment, size_t size,
                  enum ptsan_kind kind, const void *pc)
{
  void *block = alignment < sizeof (void *)
                    ? NULL
                    : ptsan_heap_supply (size, alignment, false, kind, pc);
  if (!block)
    {
      int error = ptsan_next.posix_memalign (&block, alignment, size);
      if (error)
        return error;
      block = ptsan_heap_track (block, size, kind, pc);
    }
  *result = block;
  return 0;
}

enum ptsan_kind
ptsan_heap_block (uint64_t pointer, size_t *size)
{
  unsigned id = ptsan_id_of (pointer);
  uint64_t address = ptsan_address_of (pointer);
  if (ptsan_is_shared_id (id))
    {
      struct ptsan_tenant tenant = ptsan_tenant_at (address);
      *size = tenant.header.size;
      return tenant.start == address && ptsan_tenant_is (tenant, id)
                 ? tenant.header.kind
                 : PTSAN_KIND_NONE;
    }
  *size = ptsan_bounds (id)->size;
  return ptsan_is_heap_kind (ptsan_kind_of (id))
                 && ptsan_begins_at (id, address)
             ? ptsan_kind_of (id)
             : PTSAN_KIND_NONE;
}

/* Report it if FAMILY must not release POINTER's block, which is of KIND.  */
PTSAN_INLINE void
check_family (uint64_t pointer, enum ptsan_kind kind, enum ptsan_kind family,
              const void *pc)
{
  if (kind != family && kind != PTSAN_KIND_HEAP && family != PTSAN_KIND_HEAP
      && ptsan_options.alloc_dealloc_mismatch)
    ptsan_diagnose_mismatch (pointer, family, pc);
}

/* Whether POINTER, in either spelling, is for the slabs to deal with.  */
PTSAN_INLINE bool
is_from_slab (uint64_t pointer)
{
  return ptsan_is_shared_id (ptsan_id_of (pointer))
         || (!ptsan_id_of (pointer) && ptsan_is_near_slab (pointer, 0));
}

/* Check that such a POINTER may be released by the counterpart of FAMILY, and
   return its object; or no slot, after a report.  */
PTSAN_INLINE struct ptsan_tenant
tenant_to_release (uint64_t pointer, enum ptsan_kind family, const void *pc)
{
  uint64_t address = ptsan_address_of (pointer);
  struct ptsan_tenant tenant = ptsan_tenant_at (address);
  unsigned id = pointer == address ? tenant.header.id : ptsan_id_of (pointer);
  if (PTSAN_UNLIKELY (tenant.start != address
                      || !ptsan_tenant_is (tenant, id)))
    {
      ptsan_diagnose_free (ptsan_with_id (address, id), family, pc);
      return (struct ptsan_tenant){ 0 };
    }
  if (pointer != address)
    check_family (pointer, tenant.header.kind, family, pc);
  return tenant;
}

PTSAN_INLINE void
release_tenant (struct ptsan_tenant tenant, enum ptsan_kind family,
                const void *pc)
{
  if (tenant.start && !ptsan_slab_free (tenant, pc))
    ptsan_diagnose_free (ptsan_with_id (tenant.start, tenant.header.id),
                         family, pc);
}

/* Like detach, for a pointer without an ID of its own.  A block that is
   not in the map may just have gone without an ID, so glibc is its judge.  */
static unsigned
detach_by_address (uint64_t address, enum ptsan_kind family, const void *pc)
{
  unsigned id = ptsan_map_remove (address);
  uint64_t freed = id ? 0 : ptsan_spare_at (address);
  if (freed)
    {
      ptsan_diagnose_free (freed, family, pc);
      return REFUSED;
    }
  if (PTSAN_LIKELY (ptsan_kind_of (id) != PTSAN_KIND_GLOBAL)
      || !ptsan_is_in_module (address))
    return id;
  ptsan_map_insert (address, id);
  ptsan_diagnose_free (ptsan_with_id (address, id), family, pc);
  return REFUSED;
}

/* Check that POINTER, in either spelling and not null, may be released by the
   counterpart of FAMILY, and take it out of the address map.  Return its ID, 0
   if it has none, or after a report REFUSED.  */
static unsigned
detach (uint64_t pointer, enum ptsan_kind family, const void *pc)
{
  unsigned id = ptsan_id_of (pointer);
  uint64_t address = ptsan_address_of (pointer);
  if (id == 0 || id == PTSAN_DEFAULT_ID)
    return detach_by_address (address, family, pc);

  size_t size;
  enum ptsan_kind kind = ptsan_heap_block (pointer, &size);
  if (kind != PTSAN_KIND_NONE)
    {
      check_family (pointer, kind, family, pc);
      /* This fails if another thread is freeing the block too.  */
      if (ptsan_map_remove (address) == id)
        return id;
    }
  ptsan_diagnose_free (pointer, family, pc);
  return REFUSED;
}

void *
ptsan_heap_untrack (void *pointer, enum ptsan_kind family, const void *pc)
{
  unsigned id = pointer ? detach (ptsan_whole ((uint64_t)pointer), family, pc)
                        : REFUSED;
  if (id == REFUSED)
    return NULL;
  if (id)
    ptsan_heap_retire (id, ptsan_site (pc));
  return ptsan_strip (pointer);
}

void
ptsan_heap_release_slowly (void *pointer, enum ptsan_kind family,
                           const void *pc)
{
  if (family == PTSAN_KIND_HEAP && ptsan_is_inner_buffer ((uint64_t)pointer))
    return;
  uint64_t whole = ptsan_whole ((uint64_t)pointer);
  if (is_from_slab (whole))
    release_tenant (tenant_to_release (whole, family, pc), family, pc);
  else if (ptsan_pool_cache.freed_count == PTSAN_POOL_BATCH)
    {
      ptsan_pool_flush ();
      ptsan_heap_release (pointer, family, pc);
    }
  else
    ptsan_next.free (ptsan_heap_untrack (pointer, family, pc));
}

static void *
allocate (size_t size, enum ptsan_kind kind, const void *pc)
{
  void *block = ptsan_heap_supply (size, 1, false, kind, pc);
  return block ? block
               : ptsan_heap_track (ptsan_next.malloc (size), size, kind, pc);
}

/* ptsan_heap_resize, for a POINTER that is from a slab.  */
static void *
resize_tenant (uint64_t pointer, size_t size, enum ptsan_kind kind,
               const void *pc)
{
  struct ptsan_tenant tenant = tenant_to_release (pointer, kind, pc);
  if (!tenant.start)
    {
      errno = ENOMEM;
      return NULL;
    }
  if (size && ptsan_slab_resize (tenant, size, pc))
    return (void *)ptsan_with_id (tenant.start, tenant.header.id);
  void *block = size ? allocate (size, kind, pc) : NULL;
  if (block)
    memcpy (ptsan_strip (block), (void *)tenant.start,
            size < tenant.header.size ? size : tenant.header.size);
  if (block || !size)
    release_tenant (tenant, kind, pc);
  return block;
}

void *
ptsan_heap_resize (void *pointer, size_t size, enum ptsan_kind kind,
                   const void *pc)
{
  if (!pointer)
    return allocate (size, kind, pc);
  pointer = (void *)ptsan_whole ((uint64_t)pointer);
  if (is_from_slab ((uint64_t)pointer))
    return resize_tenant ((uint64_t)pointer, size, kind, pc);

  /* Once the block has moved, another thread may get its address.  So it
     leaves the map beforehand, and returns if it stays.  */
  unsigned id = detach ((uint64_t)pointer, kind, pc);
  if (id == REFUSED)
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
ptsan_heap_size_slowly (void *pointer)
{
  uint64_t address = ptsan_address_of ((uint64_t)pointer);
  unsigned id = ptsan_whole_id (ptsan_id_of ((uint64_t)pointer));
  if (!id && ptsan_is_near_slab (address, 0))
    return ptsan_tenant_at (address).header.size;
  if (!id && ptsan_heap_mode == PTSAN_HEAP_INTERPOSED)
    id = ptsan_map_find (address);
  if (!ptsan_is_real_id (id))
    return ptsan_next.malloc_usable_size ((void *)address);
  size_t size;
  return ptsan_heap_block (ptsan_with_id (address, id), &size) ? size : 0;
}
