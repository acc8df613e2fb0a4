/* Demangling C++ names without using the heap.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_DEMANGLE_H
#define PTSAN_DEMANGLE_H

#include "common.h"

/* NAME as the source spells it, valid until the next call.  Only the thread
   that is reporting may call this.  */
const char *ptsan_demangle (const char *name);

/* Whether this thread is in the C++ library's demangler.  The interposed
   allocator then serves it from ptsan_demangler_resize, since the heap may be
   corrupt or locked.  */
extern PTSAN_HIDDEN _Thread_local bool ptsan_demangling;

/* Like realloc, but new bytes are zero.  Blocks need no freeing.  */
void *ptsan_demangler_resize (void *block, size_t size);

#endif /* PTSAN_DEMANGLE_H */
