/* The batches of freed IDs that wait to be used again.
   SPDX-License-Identifier: MIT

   They queue in a few lanes.  A busy thread keeps to one, so that its IDs and
   their cache lines stay on its processor.  None of this is for a signal
   handler that has interrupted it.  */

#ifndef PTSAN_QUARANTINE_H
#define PTSAN_QUARANTINE_H

#include "pool.h"

#define PTSAN_LANE_COUNT 4

/* Return a lane for a thread that has become busy.  Others use lane 0.  */
unsigned ptsan_quarantine_choose_lane (void);

/* How many batches wait.  This takes no lock.  */
unsigned ptsan_quarantine_count (void);

/* LIST is a full batch.  */
void ptsan_quarantine_add (unsigned lane, unsigned list);

/* Return a batch for a thread in LANE, or 0.  Unless URGENT, it must have
   waited long enough.  It is the oldest of its lane, or as many places
   younger as SKIPPED says.  */
unsigned ptsan_quarantine_take (unsigned lane, bool urgent, unsigned skipped);

#endif /* PTSAN_QUARANTINE_H */
