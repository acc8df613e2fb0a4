/* Locks, signal masks and memory for the runtime itself.
   SPDX-License-Identifier: MIT

   None of these calls the C library or touches errno.  */

#ifndef PTSAN_SYSTEM_H
#define PTSAN_SYSTEM_H

#include "table.h"

/* A held lock contains its process's epoch: a number, not zero, that
   changes in the child of a fork.  So a child never waits for a thread that
   it does not have.  */

/* End the epoch in the child of a fork.  Most kernels do so themselves.  */
void ptsan_end_epoch (void);

/* Take LOCK, which is zero when free.  Return false if a thread held it when
   this process was forked, so that what it guards may be half updated.  */
bool ptsan_lock (uint32_t *lock);

PTSAN_INLINE void
ptsan_unlock (uint32_t *lock)
{
  PTSAN_STORE (*lock, 0);
}

/* Block all signals but those that an instruction raises, and return the old
   mask.  No handler can then re-enter the runtime, or jump out of it.  */
uint64_t ptsan_hold_signals (void);
void ptsan_release_signals (uint64_t old_mask);

/* SIZE bytes of zeros that cost nothing until touched, or null.  */
void *ptsan_map_pages (size_t size);

int ptsan_process_id (void);
int ptsan_thread_id (void);

#endif /* PTSAN_SYSTEM_H */
