/* IDs for thread-local variables.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_THREAD_LOCAL_H
#define PTSAN_THREAD_LOCAL_H

#include "common.h"

/* Whether any of this thread's variables has an ID.  */
bool ptsan_thread_has_locals (void);

/* End them all.  Variables get no ID on this thread afterwards.  */
void ptsan_end_thread_locals (void);

/* Return the plain ADDRESS with an ID for SIZE bytes that lasts as long as
   this thread, or as it is if there is none to spare.  */
uint64_t ptsan_thread_region (uint64_t address, uint64_t size);

#endif /* PTSAN_THREAD_LOCAL_H */
