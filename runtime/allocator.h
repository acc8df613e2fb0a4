/* Finding the allocator that lies under the runtime's heap.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_ALLOCATOR_H
#define PTSAN_ALLOCATOR_H

#include "common.h"

/* Of glibc's blocks.  */
#define PTSAN_HEAP_ALIGNMENT 16

enum ptsan_heap_mode
{
  PTSAN_HEAP_UNKNOWN,
  /* The process has an allocator other than glibc's.  Calls pass straight to
     it, and its blocks get no IDs.  */
  PTSAN_HEAP_FOREIGN,
  /* Only checked code calls us: the runtime is static, or was loaded late.
     Other code may free or resize our blocks unseen.  */
  PTSAN_HEAP_BESIDE,
  /* All calls come to us.  */
  PTSAN_HEAP_INTERPOSED
};

extern PTSAN_HIDDEN enum ptsan_heap_mode ptsan_heap_mode;

/* Where the main heap of glibc begins.  */
extern PTSAN_HIDDEN uint64_t ptsan_first_break;

/* The definitions that follow ours.  */
struct ptsan_allocator
{
  void *(*malloc) (size_t);
  void *(*calloc) (size_t, size_t);
  void *(*realloc) (void *, size_t);
  void (*free) (void *);
  void *(*aligned_alloc) (size_t, size_t);
  void *(*memalign) (size_t, size_t);
  int (*posix_memalign) (void **, size_t, size_t);
  void *(*valloc) (size_t);
  void *(*pvalloc) (size_t);
  size_t (*malloc_usable_size) (void *);
};

extern PTSAN_HIDDEN struct ptsan_allocator ptsan_next;

#ifdef PTSAN_STATIC
/* A static program with its own malloc need not define these, and asking for
   them would link glibc's malloc as well.  */
#pragma weak aligned_alloc
#pragma weak memalign
#pragma weak posix_memalign
#pragma weak valloc
#pragma weak pvalloc
#pragma weak malloc_usable_size
#endif

/* Set the two variables above unless that is done, and return whether blocks
   get IDs.  */
bool ptsan_allocator_init (void);

PTSAN_INLINE bool
ptsan_heap_is_tracked (void)
{
  return PTSAN_LIKELY (ptsan_heap_mode >= PTSAN_HEAP_BESIDE)
         || (ptsan_heap_mode == PTSAN_HEAP_UNKNOWN && ptsan_allocator_init ());
}

/* POINTER as FUNCTION, which need not be checked, should receive it.  */
PTSAN_INLINE void *
ptsan_argument_for (const void *function, void *pointer)
{
  return ptsan_is_checked_function (function) ? pointer
                                              : ptsan_plain (pointer);
}

/* A library's stub may lead to the executable's.  */
#define PTSAN_MAX_STUBS 3

/* Where FUNCTION leads, past any stubs; null if that is not yet bound.  */
const void *ptsan_follow_stubs (const void *function);

/* Whether ADDRESS is in the shared runtime's code.  */
bool ptsan_is_in_runtime (const void *address);

#endif /* PTSAN_ALLOCATOR_H */
