/* The allocator behind the wrappers of wrap.ld.
   SPDX-License-Identifier: MIT

   This is a member of its own in libptsan.a, since it links only with
   --wrap.  */

#include "allocator.h"

#define DECLARE_REAL(name) extern __typeof__ (*ptsan_next.name) __real_##name;
#define REAL(name) .name = __real_##name,

PTSAN_ALLOCATOR_FUNCTIONS (DECLARE_REAL)

/* As in allocator.h.  */
#pragma weak __real_aligned_alloc
#pragma weak __real_memalign
#pragma weak __real_posix_memalign
#pragma weak __real_valloc
#pragma weak __real_pvalloc
#pragma weak __real_malloc_usable_size

const struct ptsan_allocator __ptsan_wrapped_allocator
    = { PTSAN_ALLOCATOR_FUNCTIONS (REAL) };
