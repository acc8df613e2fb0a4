/* What happens when IDs run out.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_SHORTAGE_H
#define PTSAN_SHORTAGE_H

#include "stats.h"

/* Whether the warning has been given.  */
extern PTSAN_HIDDEN bool ptsan_shortage_known;

/* An object goes without an ID.  Return whether ptsan_announce_shortage must
   be called.  */
PTSAN_INLINE bool
ptsan_count_unprotected (void)
{
  if (ptsan_stats.counting)
    PTSAN_ADD (ptsan_stats.unprotected, 1);
  return !ptsan_shortage_known || ptsan_is_strict ();
}

/* Warn that there is no ID for an object of KIND, or in strict mode stop with
   a report.  PC is the return address into the program, or null.  */
void ptsan_announce_shortage (enum ptsan_kind kind, const void *pc);

/* Both of those, for the object of SIZE bytes at the plain ADDRESS.  Return
   that with the default ID.  */
uint64_t ptsan_go_without_id (enum ptsan_kind kind, uint64_t address,
                              uint64_t size, const void *pc);

#endif /* PTSAN_SHORTAGE_H */
