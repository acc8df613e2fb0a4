/* Errors that the user has asked to pass over.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_SUPPRESSIONS_H
#define PTSAN_SUPPRESSIONS_H

#include "trace.h"

/* Replace the suppressions by those in the file at PATH, or by none if that is
   empty.  Stop the program if the file is wrong.  */
void ptsan_suppressions_load (const char *path);

/* Whether an error of KIND at PLACE, on this thread's stack, is suppressed.
   Only the thread that is reporting may call this.  */
bool ptsan_is_suppressed (const char *kind, const struct ptsan_place *place);

#endif /* PTSAN_SUPPRESSIONS_H */
