/* Zones: where the heap objects that share IDs live.
   SPDX-License-Identifier: MIT

   A zone is a stretch of address space with one slab in its middle, an array
   of equal slots.  No two objects of a zone have the same ID, so a zone and
   an ID name one object, whose header is found from any address in its slot.
   The entry of a shared ID in the bounds table is only a cache of one such
   object.  Readers take no lock, and a slab is never unmapped.  */

#ifndef PTSAN_ZONE_H
#define PTSAN_ZONE_H

#include "common.h"
#include "layout.h"

#define PTSAN_ZONE_COUNT 16384
#define PTSAN_ZONE_SLOTS (PTSAN_SHARED_ID_COUNT / 2)
#define PTSAN_MAX_SLAB_BYTES (1 << PTSAN_MAX_SLAB_SHIFT)

/* The word before each object.  It is read and written whole.  */
union ptsan_header
{
  struct
  {
    uint16_t id, size;
    uint16_t site; /* From ptsan_site_number.  */
    uint8_t kind, live;
  };
  uint64_t word;
};

/* The start of a slot whose object was freed.  */
struct ptsan_free_slot
{
  uint64_t site; /* Of the free.  */
  uint32_t next; /* The offset of another, plus one; or zero.  */
};

struct ptsan_zone
{
  uint64_t base;       /* Of the first slot; zero if there is no slab.  */
  uint64_t reciprocal; /* Of STRIDE, rounded up.  */
  uint64_t used;       /* The bytes of the slots that have had an object.  */
  uint32_t stride;
  uint32_t capacity; /* The bytes that are mapped for slots.  */

  /* The rest is the allocator's; see slab.c.  */
  uint32_t free_list;
  uint16_t next, previous; /* Numbers of zones, plus one; or zero.  */
  uint16_t head, tail;     /* Positions in the queue of freed IDs.  */
  uint16_t issued, first_id, id_step;
  uint16_t live, bin, generation;
} __attribute__ ((aligned (64)));

_Static_assert(sizeof (struct ptsan_zone) == 64, "a zone is a cache line");

extern PTSAN_HIDDEN struct ptsan_zones
{
  struct ptsan_zone *table;
  uint64_t start, extent; /* Of the zones that have been tried.  */
  unsigned shift;         /* The logarithm of a zone's size.  */
} ptsan_zones;

/* The zone that has the plain ADDRESS, or null.  */
PTSAN_INLINE struct ptsan_zone *
ptsan_zone_at (uint64_t address)
{
  uint64_t extent = PTSAN_LOAD (ptsan_zones.extent);
  uint64_t offset = address - ptsan_zones.start;
  return offset < extent ? &ptsan_zones.table[offset >> ptsan_zones.shift]
                         : NULL;
}

/* Whether the plain ADDRESS is in a slab, or within MARGIN of one.  */
PTSAN_INLINE bool
ptsan_is_near_slab (uint64_t address, uint64_t margin)
{
  const struct ptsan_zone *zone = ptsan_zone_at (address);
  return zone && address + margin - zone->base < zone->capacity + 2 * margin;
}

/* How far a pointer may stray from its slab and still be known as ours.  */
#define PTSAN_SLAB_MARGIN 0x40000

/* A slot, and its header at some moment.  All zeros is no slot.  */
struct ptsan_tenant
{
  uint64_t start; /* Plain.  */
  union ptsan_header header;
};

PTSAN_INLINE uint64_t *
ptsan_header_of (uint64_t start)
{
  return (uint64_t *)start - 1;
}

PTSAN_INLINE struct ptsan_tenant
ptsan_tenant_of (uint64_t start)
{
  return (struct ptsan_tenant){
    start, { .word = PTSAN_LOAD (*ptsan_header_of (start)) }
  };
}

/* The slot that has the plain ADDRESS.  A slot extends over the next one's
   header, and so includes the address just past its object.  */
PTSAN_INLINE struct ptsan_tenant
ptsan_tenant_at (uint64_t address)
{
  const struct ptsan_zone *zone = ptsan_zone_at (address);
  if (PTSAN_UNLIKELY (!zone || address - zone->base >= zone->used))
    return (struct ptsan_tenant){ 0 };
  uint64_t offset = address - zone->base;
  uint64_t slot
      = (offset * zone->reciprocal >> PTSAN_RECIPROCAL_SHIFT) * zone->stride;
  /* An empty slab may be changing its stride.  */
  return PTSAN_LIKELY (slot <= offset) ? ptsan_tenant_of (zone->base + slot)
                                       : (struct ptsan_tenant){ 0 };
}

/* Whether TENANT is a live object with ID.  */
PTSAN_INLINE bool
ptsan_tenant_is (struct ptsan_tenant tenant, unsigned id)
{
  return tenant.header.id == id && tenant.header.live;
}

PTSAN_INLINE struct ptsan_bounds
ptsan_tenant_bounds (struct ptsan_tenant tenant)
{
  return (struct ptsan_bounds){
    ptsan_with_id (tenant.start, tenant.header.id) + tenant.header.size - 1,
    tenant.header.size,
  };
}

/* Put the live TENANT in the bounds table.  One instruction stores both
   words, lest two threads leave one each.  */
PTSAN_INLINE void
ptsan_tenant_install (struct ptsan_tenant tenant)
{
  struct ptsan_bounds bounds = ptsan_tenant_bounds (tenant);
  struct ptsan_bounds *entry = ptsan_bounds (tenant.header.id);
#if defined __x86_64__ && defined __SSE2__
  uint64_t __attribute__ ((vector_size (16))) words
      = { bounds.last, bounds.size };
  __asm__ volatile("movaps %1, %0" : "=m"(*entry) : "x"(words) : "memory");
#elif defined __x86_64__
  /* Services must leave vector registers as they were.  */
  uint64_t saved[4];
  __asm__ volatile("movups %%xmm0, (%1); movups %%xmm1, 16(%1);"
                   "movq %2, %%xmm0; movq %3, %%xmm1;"
                   "punpcklqdq %%xmm1, %%xmm0; movaps %%xmm0, %0;"
                   "movups (%1), %%xmm0; movups 16(%1), %%xmm1"
                   : "=m"(*entry)
                   : "r"(saved), "r"(bounds.last), "r"(bounds.size)
                   : "memory");
#else
  __asm__ volatile("stp %1, %2, %0"
                   : "=Q"(*entry)
                   : "r"(bounds.last), "r"(bounds.size));
#endif
}

/* Take TENANT out of the bounds table, if it is there.  Its header must have
   changed already.  */
PTSAN_INLINE void
ptsan_tenant_evict (struct ptsan_tenant tenant)
{
  struct ptsan_bounds *entry = ptsan_bounds (tenant.header.id);
  if (PTSAN_LOAD (entry->last) == ptsan_tenant_bounds (tenant).last)
    PTSAN_STORE (entry->size, 0);
}

/* The bounds of the live object with ID in the slot at the plain ADDRESS, or
   zeros.  They are installed.  */
PTSAN_INLINE struct ptsan_bounds
ptsan_shared_bounds (unsigned id, uint64_t address)
{
  struct ptsan_tenant tenant = ptsan_tenant_at (address);
  if (PTSAN_UNLIKELY (!ptsan_tenant_is (tenant, id)))
    return (struct ptsan_bounds){ 0, 0 };
  ptsan_tenant_install (tenant);
  return ptsan_tenant_bounds (tenant);
}

/* The object, live or not, that has or last had ID in the zone of the plain
   ADDRESS; the nearest if there are several.  This may search the slab.  */
struct ptsan_tenant ptsan_zone_search (unsigned id, uint64_t address);

/* Map a slab with CAPACITY bytes of slots in a new zone, or return null.  The
   caller keeps other threads from doing the same.  */
struct ptsan_zone *ptsan_zone_create (uint32_t capacity);

/* Give the memory of the empty ZONE's slots back to the system.  */
void ptsan_zone_clear (struct ptsan_zone *zone);

/* The queue of freed IDs lies before the slots and their first header.  */
#define PTSAN_ZONE_PREFIX (PTSAN_SHARED_ID_COUNT * sizeof (uint16_t) + 0x1000)

PTSAN_INLINE uint16_t *
ptsan_zone_queue (const struct ptsan_zone *zone)
{
  return (uint16_t *)(zone->base - PTSAN_ZONE_PREFIX);
}

#endif /* PTSAN_ZONE_H */
