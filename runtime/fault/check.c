/* Judge the accesses that the fault handler performs.
   SPDX-License-Identifier: MIT  */

#include "../access.h"
#include "internal.h"

static bool standing_in;

void
ptsan_stand_in_for_hardware (void)
{
  standing_in = true;
}

void
ptsan_check_faulted_range (uint64_t address, size_t size, bool is_write,
                           const void *pc)
{
  if (!standing_in && size > ptsan_room ((void *)address))
    ptsan_report_access ((void *)address, size, is_write, NULL, pc);
}

/* Optimized code reads beyond a string on purpose, so a vector read only needs
   a live object, and another read only has to touch one of the object's
   aligned words.  */
void
ptsan_check_faulted_access (uint64_t address, size_t size, bool is_write,
                            const void *pc)
{
  const struct ptsan_bounds *bounds = ptsan_bounds_of (address);
  uint64_t last = bounds->last, first = last - bounds->size + 1;
  bool tolerated = bounds->size != 0;
  if (tolerated && size)
    tolerated = !is_write && address <= (last | 7)
                && address + size > (first & ~(uint64_t)7);
  if (!tolerated)
    ptsan_check_faulted_range (address, size ? size : 1, is_write, pc);
}

bool
ptsan_strip_for_good (uint64_t *place)
{
  bool tagged = ptsan_is_ours (*place);
  if (tagged)
    *place &= PTSAN_ADDRESS_MASK;
  return tagged;
}
