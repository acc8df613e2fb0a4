/* Mapping the tables, and their less frequent updates.
   SPDX-License-Identifier: MIT  */

#include "table.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "member.h"

_Static_assert(sizeof (struct ptsan_slot) == sizeof (struct ptsan_owner)
                   && offsetof (struct ptsan_slot, next)
                          == offsetof (struct ptsan_owner, next)
                   && offsetof (struct ptsan_slot, busy)
                          == offsetof (struct ptsan_owner, busy),
               "a slot is an owner");

bool ptsan_tables_ready;

#define WRITE_LITERAL(text)                                                   \
  ptsan_raw_syscall (SYS_write, 2, (long)(text), sizeof (text) - 1, 0, 0, 0)

/* Explain the RESULT of the failed mmap, and stop.  */
static void
fail_to_map (long result)
{
  WRITE_LITERAL ("PTSan: cannot map its tables (12 MiB at 0x70000000): ");
  if (result == -ENOMEM)
    WRITE_LITERAL ("out of address space; raise \"ulimit -v\"\n");
  else if (result == -EEXIST || result >= 0)
    WRITE_LITERAL ("something else is there, perhaps a second copy of the "
                   "runtime or a very large program that is not PIE\n");
  else
    WRITE_LITERAL ("the kernel refuses the mapping\n");
  ptsan_raw_syscall (SYS_exit_group, 1, 0, 0, 0, 0, 0);
}

void
ptsan_map_tables (void)
{
  if (ptsan_tables_ready)
    return;
  const long start = PTSAN_BOUNDS_ADDRESS, size = PTSAN_TABLES_END - start;
  long result = ptsan_raw_syscall (
      SYS_mmap, start, size, PROT_READ | PROT_WRITE,
      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE, -1,
      0);
  if (result != start)
    fail_to_map (result);

  /* Huge pages would cost a small program megabytes.  */
  ptsan_raw_syscall (SYS_madvise, start, size, MADV_NOHUGEPAGE, 0, 0, 0);
  ptsan_raw_syscall (SYS_madvise, PTSAN_EPOCH_ADDRESS,
                     PTSAN_GRANULES_ADDRESS - PTSAN_EPOCH_ADDRESS,
                     MADV_WIPEONFORK, 0, 0, 0);

  ptsan_publish (0, 0, PTSAN_ADDRESS_MASK + 1);
  ptsan_publish (PTSAN_DEFAULT_ID, 0, PTSAN_ADDRESS_MASK + 1);
  ptsan_slot (0)->busy = 1;
  ptsan_tables_ready = true;
}

/* Leave ID with no bytes.  Inline code finds the ID again in the address that
   follows LAST, so that must not carry into the next one.  */
static void
close_id (unsigned id)
{
  PTSAN_STORE (ptsan_bounds (id)->size, 0);
  PTSAN_STORE (ptsan_bounds (id)->last,
               ptsan_with_id (PTSAN_ADDRESS_MASK - 1, id));
}

void
ptsan_become_strict (void)
{
  close_id (0);
  close_id (PTSAN_DEFAULT_ID);
}

void
ptsan_mark_granules (uint64_t first, uint64_t last)
{
  uint64_t *words = (uint64_t *)PTSAN_GRANULES_ADDRESS;
  if (last > PTSAN_ADDRESS_MASK)
    last = PTSAN_ADDRESS_MASK;
  for (uint64_t granule = first >> PTSAN_GRANULE_SHIFT;
       granule <= last >> PTSAN_GRANULE_SHIFT; granule++)
    if (!ptsan_granule_is_known (granule << PTSAN_GRANULE_SHIFT))
      __atomic_fetch_or (&words[granule / 64], (uint64_t)1 << granule % 64,
                         __ATOMIC_RELAXED);
}

void
ptsan_resize_object (unsigned id, uint64_t address, uint64_t size)
{
  struct ptsan_bounds *bounds = ptsan_bounds (id);
  uint64_t last = ptsan_with_id (address, id) + size - 1;
  if (ptsan_has_members (id))
    ptsan_end_members (id, address, size, 0);
  if (last > bounds->last)
    PTSAN_STORE (bounds->size, bounds->size + (last - bounds->last));
  PTSAN_STORE (bounds->last, last);
  PTSAN_STORE (bounds->size, size);
  ptsan_note_range (address, size);
}
