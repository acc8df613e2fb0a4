/* Counts for print_stats.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_STATS_H
#define PTSAN_STATS_H

#include "table.h"

struct ptsan_stats
{
  bool counting;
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

#endif /* PTSAN_STATS_H */
