/* The allocator for heap objects beyond the pool's budget.
   SPDX-License-Identifier: MIT

   A bin lists the slabs of one stride that have a free slot, and its lock
   guards them.  Threads are spread over several sets of bins.  A slab that
   falls empty may pass to another bin.  It gives its memory back, unless the
   program has shown that it will want it again.

   Slots are used again at once, but IDs queue in their zone.  As a zone has
   twice as many IDs as slots, an ID waits for at least PTSAN_ZONE_SLOTS
   allocations there.  */

#include "slab.h"

#include <sys/single_threaded.h>

#include "allocator.h"
#include "member.h"
#include "options.h"
#include "pool.h"
#include "site.h"
#include "stats.h"
#include "system.h"

/* Strides go up by 16 bytes to FINE_LIMIT, then in four steps a doubling.  */
#define MIN_STRIDE 32
#define FINE_LIMIT 1024
#define MAX_STRIDE 0x10000
#define CLASS_COUNT (FINE_LIMIT / PTSAN_HEAP_ALIGNMENT + 4 * 6 + 1)
#define MAX_ALIGNMENT 0x1000
#define BIN_SETS 8

static struct bin
{
  uint32_t lock;
  /* It changes when a fork has caught the bin half updated.  Slabs of an
     earlier generation get no new objects.  */
  uint16_t generation;
  struct ptsan_zone *slabs;
} bins[BIN_SETS * CLASS_COUNT] PTSAN_BULKY;

static struct
{
  uint32_t lock; /* Also for creating zones.  */
  /* The lists of slabs that have given their memory back, and of those that
     keep it.  */
  struct ptsan_zone *cleared, *kept;
  /* How many more bytes may be kept.  Reusing a slab adds its capacity.  */
  uint64_t allowance;
} empties;

struct size_class
{
  unsigned number, stride;
};

/* The class for SIZE bytes, at most MAX_STRIDE less a header.  Its stride is a
   multiple of ALIGNMENT, a power of two.  */
PTSAN_INLINE struct size_class
class_for (size_t size, size_t alignment)
{
  unsigned bytes
      = (size + sizeof (union ptsan_header) + alignment - 1) & -alignment;
  if (bytes < MIN_STRIDE)
    bytes = MIN_STRIDE;
  if (PTSAN_LIKELY (bytes <= FINE_LIMIT))
    return (struct size_class){ bytes / PTSAN_HEAP_ALIGNMENT, bytes };
  unsigned step_shift = 31 - __builtin_clz (bytes - 1) - 2;
  unsigned steps = ((bytes - 1) >> step_shift) + 1;
  unsigned doublings = step_shift + 2 - __builtin_ctz (FINE_LIMIT);
  return (struct size_class){
    FINE_LIMIT / PTSAN_HEAP_ALIGNMENT + 4 * doublings + steps - 4,
    steps << step_shift,
  };
}

PTSAN_INLINE bool
fits_a_slot (size_t size)
{
  return size <= MAX_STRIDE - sizeof (union ptsan_header);
}

PTSAN_INLINE void
lock_bin (struct bin *bin)
{
  if ((!__libc_single_threaded || bin->lock) && !ptsan_lock (&bin->lock))
    {
      bin->slabs = NULL;
      bin->generation++;
    }
}

PTSAN_INLINE unsigned
link_to (const struct ptsan_zone *zone)
{
  return zone ? zone - ptsan_zones.table + 1 : 0;
}

PTSAN_INLINE struct ptsan_zone *
linked_zone (unsigned link)
{
  return link ? &ptsan_zones.table[link - 1] : NULL;
}

static void
link_slab (struct bin *bin, struct ptsan_zone *zone)
{
  zone->previous = 0;
  zone->next = link_to (bin->slabs);
  if (bin->slabs)
    bin->slabs->previous = link_to (zone);
  bin->slabs = zone;
}

static void
unlink_slab (struct bin *bin, const struct ptsan_zone *zone)
{
  if (zone->previous)
    linked_zone (zone->previous)->next = zone->next;
  else
    bin->slabs = linked_zone (zone->next);
  if (zone->next)
    linked_zone (zone->next)->previous = zone->previous;
}

PTSAN_INLINE bool
is_full (const struct ptsan_zone *zone)
{
  return !zone->free_list
         && (zone->live == PTSAN_ZONE_SLOTS
             || zone->used + zone->stride > zone->capacity);
}

/* Return a new zone with CAPACITY bytes, or null.  Zones start at different
   IDs, so that the newest objects of each seldom share one.  */
static struct ptsan_zone *
create_zone (uint32_t capacity)
{
  enum
  {
    STAGGER = 5063
  };
  struct ptsan_zone *zone = ptsan_zone_create (capacity);
  if (!zone)
    return NULL;
  zone->first_id = (zone - ptsan_zones.table) * STAGGER
                   + ptsan_pool_random (PTSAN_SHARED_ID_COUNT);
  zone->id_step = ptsan_pool_random (PTSAN_SHARED_ID_COUNT) | 1;
  return zone;
}

/* These two need the lock of the empty slabs.  */
static void
push_empty (struct ptsan_zone **list, struct ptsan_zone *zone)
{
  zone->next = link_to (*list);
  PTSAN_STORE (*list, zone);
}

/* Take the first slab of LIST if it has CAPACITY bytes, or return null.  */
static struct ptsan_zone *
pop_empty (struct ptsan_zone **list, uint32_t capacity)
{
  struct ptsan_zone *zone = *list;
  if (!zone || zone->capacity < capacity)
    return NULL;
  PTSAN_STORE (*list, linked_zone (zone->next));
  return zone;
}

/* Return an empty slab with a good part of CAPACITY bytes, or null.  */
static struct ptsan_zone *
reuse_slab (uint32_t capacity)
{
  struct ptsan_zone *zone = pop_empty (&empties.kept, capacity / 4);
  if (!zone)
    zone = pop_empty (&empties.cleared, capacity / 4);
  if (zone)
    empties.allowance += zone->capacity;
  return zone;
}

/* Clear the slabs that keep their memory, up to SIZE bytes or just over.  */
static void
clear_kept (uint64_t size)
{
  struct ptsan_zone *zone;
  for (uint64_t cleared = 0;
       cleared < size && (zone = pop_empty (&empties.kept, 0));
       cleared += zone->capacity)
    {
      ptsan_zone_clear (zone);
      push_empty (&empties.cleared, zone);
    }
}

void
ptsan_slab_yield (size_t size)
{
  if (!PTSAN_LOAD (empties.kept))
    return;
  ptsan_lock (&empties.lock);
  clear_kept (size);
  ptsan_unlock (&empties.lock);
}

/* Give the empty BIN a slab with STRIDE, and return that or null.  */
static PTSAN_NOINLINE struct ptsan_zone *
add_slab (struct bin *bin, unsigned stride)
{
  uint32_t capacity = stride * PTSAN_ZONE_SLOTS;
  if (capacity > PTSAN_MAX_SLAB_BYTES)
    capacity = PTSAN_MAX_SLAB_BYTES;
  ptsan_lock (&empties.lock);
  struct ptsan_zone *zone = reuse_slab (capacity);
  if (!zone)
    {
      clear_kept (capacity);
      zone = create_zone (capacity);
    }
  if (!zone)
    zone = reuse_slab (0);
  ptsan_unlock (&empties.lock);
  if (!zone)
    return NULL;

  zone->stride = stride;
  zone->reciprocal = ((uint64_t)1 << PTSAN_RECIPROCAL_SHIFT) / stride + 1;
  zone->free_list = 0;
  zone->bin = bin - bins;
  zone->generation = bin->generation;
  link_slab (bin, zone);
  return zone;
}

static PTSAN_NOINLINE void
retire_slab (struct bin *bin, struct ptsan_zone *zone)
{
  unlink_slab (bin, zone);
  PTSAN_STORE (zone->used, 0);
  ptsan_lock (&empties.lock);
  bool keeps = empties.allowance >= zone->capacity;
  if (keeps)
    empties.allowance -= zone->capacity;
  else
    ptsan_zone_clear (zone);
  push_empty (keeps ? &empties.kept : &empties.cleared, zone);
  ptsan_unlock (&empties.lock);
}

PTSAN_INLINE unsigned
take_id (struct ptsan_zone *zone)
{
  unsigned id;
  do
    {
      unsigned number
          = zone->issued < PTSAN_SHARED_ID_COUNT
                ? zone->first_id + zone->id_step * (unsigned)zone->issued++
                : ptsan_zone_queue (
                    zone)[zone->head++ % PTSAN_SHARED_ID_COUNT];
      id = PTSAN_FIRST_SHARED_ID + number % PTSAN_SHARED_ID_COUNT;
    }
  while (!ptsan_id_faults (id));
  return id;
}

/* Return the plain address of a free slot of ZONE, which is not full.  */
PTSAN_INLINE uint64_t
take_slot (struct ptsan_zone *zone)
{
  zone->live++;
  if (!zone->free_list)
    {
      PTSAN_STORE (zone->used, zone->used + zone->stride);
      return zone->base + zone->used - zone->stride;
    }
  uint64_t start = zone->base + zone->free_list - 1;
  uint32_t next = ((const struct ptsan_free_slot *)start)->next;
  /* Unchecked code may have written to the freed object.  */
  zone->free_list = next <= zone->used ? next : 0;
  return start;
}

/* Slabs need every free to come to the runtime.  */
PTSAN_INLINE bool
slabs_are_due (void)
{
  return ptsan_pool_is_low () && ptsan_heap_mode == PTSAN_HEAP_INTERPOSED
         && ptsan_options.share_ids;
}

PTSAN_INLINE uint64_t
site_of (const void *pc)
{
  return ptsan_thread.known && ptsan_options.malloc_context_size == 1
             ? ptsan_shallow_site (pc)
             : ptsan_site (pc);
}

/* A header that lacks only its ID.  GCC would mask for each field.  */
PTSAN_INLINE union ptsan_header
live_header (uint64_t size, uint64_t site, uint64_t kind)
{
#define SHIFT(field) (8 * offsetof (union ptsan_header, field))
  return (union ptsan_header){ .word = size << SHIFT (size)
                                       | site << SHIFT (site)
                                       | kind << SHIFT (kind)
                                       | (uint64_t)1 << SHIFT (live) };
#undef SHIFT
}

void *
ptsan_slab_allocate (size_t size, size_t alignment, enum ptsan_kind kind,
                     const void *pc)
{
  if (!slabs_are_due () || !fits_a_slot (size)
      || alignment - 1 >= MAX_ALIGNMENT || (alignment & (alignment - 1)))
    return NULL;
  struct size_class class = class_for (size, alignment < PTSAN_HEAP_ALIGNMENT
                                                 ? PTSAN_HEAP_ALIGNMENT
                                                 : alignment);
  struct ptsan_tenant tenant = {
    .header = live_header (size, ptsan_site_number (site_of (pc)), kind),
  };
  struct bin *bin
      = &bins[ptsan_thread.number % BIN_SETS * CLASS_COUNT + class.number];
  lock_bin (bin);
  struct ptsan_zone *zone = bin->slabs;
  if (PTSAN_UNLIKELY (!zone) && !(zone = add_slab (bin, class.stride)))
    {
      ptsan_unlock (&bin->lock);
      return NULL;
    }
  tenant.start = take_slot (zone);
  tenant.header.word |= take_id (zone);
  PTSAN_STORE (*ptsan_header_of (tenant.start), tenant.header.word);
  if (PTSAN_UNLIKELY (is_full (zone)))
    unlink_slab (bin, zone);
  ptsan_unlock (&bin->lock);

  ptsan_tenant_install (tenant);
  ptsan_count_shared (1);
  return (void *)ptsan_with_id (tenant.start, tenant.header.id);
}

/* Return the slot and ID of TENANT, freed at SITE, to ZONE in BIN.  */
PTSAN_INLINE void
give_back (struct bin *bin, struct ptsan_zone *zone,
           struct ptsan_tenant tenant, uint64_t site)
{
  *(struct ptsan_free_slot *)tenant.start
      = (struct ptsan_free_slot){ site, zone->free_list };
  if (PTSAN_UNLIKELY (zone->generation != bin->generation))
    return;
  if (is_full (zone))
    link_slab (bin, zone);
  zone->free_list = tenant.start - zone->base + 1;
  ptsan_zone_queue (zone)[zone->tail++ % PTSAN_SHARED_ID_COUNT]
      = tenant.header.id - PTSAN_FIRST_SHARED_ID;
  /* A bin keeps its last slab, or one object could come and go at the price
     of a system call each time.  */
  if (PTSAN_UNLIKELY (--zone->live == 0) && (zone->next || zone->previous))
    retire_slab (bin, zone);
}

/* End the members of TENANT that do not lie in its first KEPT bytes.  */
static PTSAN_NOINLINE void
end_members (struct ptsan_tenant tenant, size_t kept, uint64_t site)
{
  struct ptsan_parent parent = {
    .bounds = ptsan_tenant_bounds (tenant),
    .kind = tenant.header.kind,
    .origin = ptsan_numbered_site (tenant.header.site),
  };
  ptsan_end_members_of (&parent, tenant.start, kept, site);
}

bool
ptsan_slab_free (struct ptsan_tenant tenant, const void *pc)
{
  uint64_t site = site_of (pc), *header = ptsan_header_of (tenant.start);
  if (ptsan_has_members (tenant.header.id))
    end_members (tenant, 0, site);
  struct ptsan_zone *zone = ptsan_zone_at (tenant.start);
  struct bin *bin = &bins[zone->bin];
  lock_bin (bin);
  bool is_unchanged = *header == tenant.header.word;
  if (PTSAN_LIKELY (is_unchanged))
    {
      tenant.header.live = false;
      PTSAN_STORE (*header, tenant.header.word);
      ptsan_tenant_evict (tenant);
      give_back (bin, zone, tenant, site);
      ptsan_count_shared (-1);
    }
  ptsan_unlock (&bin->lock);
  return is_unchanged;
}

bool
ptsan_slab_resize (struct ptsan_tenant tenant, size_t size, const void *pc)
{
  if (!fits_a_slot (size)
      || class_for (size, PTSAN_HEAP_ALIGNMENT).stride
             != ptsan_zone_at (tenant.start)->stride)
    return false;
  uint64_t site = site_of (pc);
  if (ptsan_has_members (tenant.header.id))
    end_members (tenant, size, site);
  tenant.header.size = size;
  tenant.header.site = ptsan_site_number (site);
  PTSAN_STORE (*ptsan_header_of (tenant.start), tenant.header.word);
  ptsan_tenant_install (tenant);
  return true;
}
