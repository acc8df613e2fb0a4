/* IDs for what the C library and the kernel hand to the program.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_LIBRARY_H
#define PTSAN_LIBRARY_H

#include "segments.h"

/* What the kernel put above the main stack: the vectors of arguments and of
   the environment, from START on, and their strings.  */
extern PTSAN_HIDDEN struct ptsan_range ptsan_process_block;

/* Return the plain ADDRESS, which is in the process block, with an
   ID if it is that of an object.  */
uint64_t ptsan_library_recover (uint64_t address);

void *ptsan_find_symbol (void *handle, const char *name);

#endif /* PTSAN_LIBRARY_H */
