/* A few freed blocks that each thread keeps for its next allocations.
   SPDX-License-Identifier: MIT  */

#include "spare.h"

_Thread_local uint64_t ptsan_spares[PTSAN_SPARE_CLASSES];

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
