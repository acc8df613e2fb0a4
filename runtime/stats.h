/* Counts for print_stats, and what happens when IDs run out.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_STATS_H
#define PTSAN_STATS_H

#include "table.h"

struct ptsan_stats
{
  bool counting;
  bool shortage_known;
  uint64_t unprotected;
};

extern PTSAN_HIDDEN struct ptsan_stats ptsan_stats;

/* Start counting, if the options ask for it.  */
void ptsan_stats_init (void);

void ptsan_count_ids_slowly (enum ptsan_kind kind, int change);

/* The number of IDs in use for KIND has changed.  */
PTSAN_INLINE void
ptsan_count_ids (enum ptsan_kind kind, int change)
{
  if (PTSAN_UNLIKELY (ptsan_stats.counting))
    ptsan_count_ids_slowly (kind, change);
}

void ptsan_count_shared_slowly (int change);

/* The same, for the heap objects that share IDs.  */
PTSAN_INLINE void
ptsan_count_shared (int change)
{
  if (PTSAN_UNLIKELY (ptsan_stats.counting))
    ptsan_count_shared_slowly (change);
}

/* An object goes without an ID.  Return whether ptsan_announce_shortage must
   be called.  */
PTSAN_INLINE bool
ptsan_count_unprotected (void)
{
  if (ptsan_stats.counting)
    PTSAN_ADD (ptsan_stats.unprotected, 1);
  return !ptsan_stats.shortage_known || ptsan_is_strict ();
}

/* Warn that there is no ID for an object of KIND, or in strict mode stop with
   a report.  PC is the return address into the program, or null.  */
void ptsan_announce_shortage (enum ptsan_kind kind, const void *pc);

/* Both of those, for the object of SIZE bytes at the plain ADDRESS.  Return
   that with the default ID.  */
uint64_t ptsan_go_without_id (enum ptsan_kind kind, uint64_t address,
                              uint64_t size, const void *pc);

#endif /* PTSAN_STATS_H */
