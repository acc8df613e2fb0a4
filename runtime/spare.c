/* A few freed blocks that each thread keeps for its next allocations.
   SPDX-License-Identifier: MIT  */

#include "spare.h"

#include <errno.h>

_Thread_local uint64_t ptsan_spares[PTSAN_SPARE_CLASSES];

bool ptsan_spares_allowed;

/* Valgrind stands in for glibc's allocator unseen, and rounds no size up.  */
bool
ptsan_allow_spares (void)
{
  static bool refused;
  if (refused || ptsan_heap_mode != PTSAN_HEAP_INTERPOSED)
    return false;
  int saved_errno = errno;
  void *block = ptsan_next.malloc (1);
  refused
      = ptsan_next.malloc_usable_size (block) < sizeof (struct ptsan_spare);
  ptsan_next.free (block);
  errno = saved_errno;
  return ptsan_spares_allowed = !refused;
}

uint64_t
ptsan_spare_at (uint64_t address)
{
  return PTSAN_LOAD (ptsan_bucket_of (address)->first) == PTSAN_SPARE_ID
             ? ptsan_spare_unseal (address)
             : 0;
}

void
ptsan_spare_end_thread (void)
{
  for (size_t size = 0; size <= PTSAN_MAX_SPARE_SIZE;
       size += PTSAN_HEAP_ALIGNMENT)
    for (uint64_t address; (address = ptsan_spare_take (size));)
      {
        PTSAN_STORE (ptsan_bucket_of (address)->first, 0);
        ptsan_next.free ((void *)address);
      }
}
