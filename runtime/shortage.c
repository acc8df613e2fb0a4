/* What happens when IDs run out.
   SPDX-License-Identifier: MIT  */

#include "shortage.h"

#include "diagnose.h"
#include "object.h"
#include "output.h"

bool ptsan_shortage_known;

void
ptsan_announce_shortage (enum ptsan_kind kind, const void *pc)
{
  if (ptsan_is_strict ())
    ptsan_diagnose_shortage (kind, pc ? pc : PTSAN_CALLER);
  if (!__atomic_exchange_n (&ptsan_shortage_known, true, __ATOMIC_RELAXED))
    ptsan_warn ("out of IDs for %s objects; new objects go unchecked while "
                "that lasts (print_stats=1 counts them)",
                ptsan_kind_name (kind));
}

uint64_t
ptsan_go_without_id (enum ptsan_kind kind, uint64_t address, uint64_t size,
                     const void *pc)
{
  if (ptsan_count_unprotected ())
    ptsan_announce_shortage (kind, pc);
  ptsan_note_range (address, size);
  return ptsan_with_id (address, PTSAN_DEFAULT_ID);
}
