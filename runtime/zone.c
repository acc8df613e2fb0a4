/* Laying out zones, and the slower lookups in them.
   SPDX-License-Identifier: MIT

   The zones take the second eighth of the address space, below where the
   kernel puts programs and libraries.  Nothing is reserved: a zone whose place
   is taken is passed over.  */

#include "zone.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "pool.h"
#include "system.h"

/* The largest page of any supported kernel.  */
#define MAX_PAGE 0x10000

struct ptsan_zones ptsan_zones;

extern void *__libc_stack_end;

size_t
__ptsan_shared_room (uint64_t pointer)
{
  return ptsan_room_in (
      ptsan_shared_bounds (ptsan_id_of (pointer), ptsan_address_of (pointer)),
      pointer);
}

struct ptsan_bounds
__ptsan_shared_bounds (uint64_t pointer)
{
  struct ptsan_tenant tenant
      = ptsan_zone_search (ptsan_id_of (pointer), ptsan_address_of (pointer));
  if (tenant.header.live)
    return ptsan_tenant_bounds (tenant);
  return (struct ptsan_bounds){ ptsan_vouches_for (pointer) ? pointer : 0, 0 };
}

struct ptsan_tenant
ptsan_zone_search (unsigned id, uint64_t address)
{
  struct ptsan_tenant own = ptsan_tenant_at (address), dead = { 0 };
  const struct ptsan_zone *zone = ptsan_zone_at (address);
  if (own.header.id == id)
    return own;
  if (!zone || !zone->used)
    return dead;

  uint64_t stride = zone->stride, middle = own.start ? own.start : zone->base;
  for (uint64_t distance = 0; distance < zone->used; distance += stride)
    for (unsigned above = 0; above < 2; above++)
      {
        struct ptsan_tenant other
            = ptsan_tenant_at (above ? middle + distance : middle - distance);
        if (ptsan_tenant_is (other, id))
          return other;
        if (other.header.id == id && !dead.start)
          dead = other;
      }
  return dead;
}

/* Decide where the zones go, from the top of the address space, which is
   where the main stack is.  Return false if there is no room.  */
static bool
lay_out (void)
{
  enum
  {
    MIN_BITS = 39
  };
  unsigned bits = 64 - __builtin_clzl ((uint64_t)__libc_stack_end);
  if (bits < MIN_BITS)
    bits = MIN_BITS;
  ptsan_zones.start = (uint64_t)1 << (bits - 3);
  ptsan_zones.shift = __builtin_ctzl (ptsan_zones.start / PTSAN_ZONE_COUNT);
  /* Where space is tight, fewer zones still hold a slab each.  */
  while ((uint64_t)1 << ptsan_zones.shift < 4 * PTSAN_MAX_SLAB_BYTES)
    ptsan_zones.shift++;
  ptsan_zones.table
      = ptsan_map_pages (PTSAN_ZONE_COUNT * sizeof *ptsan_zones.table);
  return ptsan_zones.table;
}

/* Where the slots of the zone at OFFSET begin.  The place varies, or the
   slabs would compete for the same sets of every cache.  */
static uint64_t
choose_base (uint64_t offset)
{
  uint64_t quarter = (uint64_t)1 << (ptsan_zones.shift - 2);
  uint64_t hash = (offset + (uint64_t)__libc_stack_end) * 0x9e3779b97f4a7c15;
  hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
  return ptsan_zones.start + offset + quarter
         + ((hash >> 24) & (quarter - 1) & -0x1000);
}

struct ptsan_zone *
ptsan_zone_create (uint32_t capacity)
{
  if (!ptsan_zones.table && !lay_out ())
    return NULL;
  while (ptsan_zones.extent < ptsan_zones.start)
    {
      uint64_t offset = ptsan_zones.extent, base = choose_base (offset);
      long start = (base - PTSAN_ZONE_PREFIX) & -MAX_PAGE;
      long size = base + capacity - start;
      long result = ptsan_raw_syscall (
          SYS_mmap, start, size, PROT_READ | PROT_WRITE,
          MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0);
      if (result < 0 && result != -EEXIST)
        return NULL;
      PTSAN_STORE (ptsan_zones.extent,
                   offset + ((uint64_t)1 << ptsan_zones.shift));
      if (result == start)
        {
          struct ptsan_zone *zone = ptsan_zone_at (base);
          zone->base = base;
          PTSAN_STORE (zone->capacity, capacity);
          return zone;
        }
      if (result >= 0) /* An old kernel took the address for a hint.  */
        ptsan_raw_syscall (SYS_munmap, result, size, 0, 0, 0, 0);
    }
  return NULL;
}

void
ptsan_zone_clear (struct ptsan_zone *zone)
{
  uint64_t page = getpagesize (), end = zone->base + zone->capacity;
  uint64_t start = (zone->base + page - 1) & -page;
  if (start < end)
    ptsan_raw_syscall (SYS_madvise, start, end - start, MADV_DONTNEED, 0, 0,
                       0);
}
