/* Demangling C++ names without using the heap.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_DEMANGLE_H
#define PTSAN_DEMANGLE_H

#include "common.h"

/* NAME as the source spells it, valid until the next call.  Only the thread
   that is reporting may call this.  */
const char *ptsan_demangle (const char *name);

#endif /* PTSAN_DEMANGLE_H */
