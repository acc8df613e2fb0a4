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
  /* The process's allocator is checked code, which may know its own blocks.
     Calls pass straight to it, and its blocks get no IDs of their own.  */
  PTSAN_HEAP_FOREIGN,
  /* Only checked code calls us: the runtime was loaded late, is behind another
     allocator, or is static and has no wrap.ld.  Other code may free or resize
     our blocks unseen.  */
  PTSAN_HEAP_BESIDE,
  /* All calls of the malloc family come to us, but the allocator beneath is
     not glibc's, and may have other ways to free a block.  */
  PTSAN_HEAP_AHEAD,
  /* All calls come to us, and glibc's allocator is beneath.  */
  PTSAN_HEAP_INTERPOSED
};

extern PTSAN_HIDDEN enum ptsan_heap_mode ptsan_heap_mode;

/* Whether the allocator is glibc's, whose blocks never touch.  */
extern PTSAN_HIDDEN bool ptsan_heap_has_gaps;

/* Where the main heap of glibc begins.  */
extern PTSAN_HIDDEN uint64_t ptsan_first_break;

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

/* clang-format off */
#define PTSAN_ALLOCATOR_FUNCTIONS(F)                                          \
  F (malloc) F (calloc) F (realloc) F (free) F (aligned_alloc) F (memalign)   \
  F (posix_memalign) F (valloc) F (pvalloc) F (malloc_usable_size)
/* clang-format on */

/* The allocator beneath our heap.  */
extern PTSAN_HIDDEN struct ptsan_allocator ptsan_next;

/* The definitions that follow the interposed ones.  Behind a wrapper that
   leads back to those, they are not the same.  */
extern PTSAN_HIDDEN struct ptsan_allocator ptsan_following;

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

/* Set the variables above, unless that is done.  */
void ptsan_allocator_init (void);

/* Whether the mode is LEAST or a later one.  */
PTSAN_INLINE bool
ptsan_heap_is_at_least (enum ptsan_heap_mode least)
{
  if (PTSAN_LIKELY (ptsan_heap_mode >= least))
    return true;
  if (ptsan_heap_mode == PTSAN_HEAP_UNKNOWN)
    ptsan_allocator_init ();
  return ptsan_heap_mode >= least;
}

/* Whether checked code's blocks get IDs.  */
PTSAN_INLINE bool
ptsan_heap_is_tracked (void)
{
  return ptsan_heap_is_at_least (PTSAN_HEAP_BESIDE);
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
