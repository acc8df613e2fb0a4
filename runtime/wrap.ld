/* For a static link with --wrap on the malloc family: send the C library's own
   calls to the runtime, unless the program has a wrapper for them.
   SPDX-License-Identifier: MIT  */

PROVIDE (__wrap_malloc = __ptsan_wrap_malloc);
PROVIDE (__wrap_calloc = __ptsan_wrap_calloc);
PROVIDE (__wrap_realloc = __ptsan_wrap_realloc);
PROVIDE (__wrap_free = __ptsan_wrap_free);
PROVIDE (__wrap_aligned_alloc = __ptsan_wrap_aligned_alloc);
PROVIDE (__wrap_memalign = __ptsan_wrap_memalign);
PROVIDE (__wrap_posix_memalign = __ptsan_wrap_posix_memalign);
PROVIDE (__wrap_valloc = __ptsan_wrap_valloc);
PROVIDE (__wrap_pvalloc = __ptsan_wrap_pvalloc);
PROVIDE (__wrap_malloc_usable_size = __ptsan_wrap_malloc_usable_size);
