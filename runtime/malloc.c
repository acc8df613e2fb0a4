/* The malloc family, as checked code calls it.
   SPDX-License-Identifier: MIT

   With a foreign allocator each function passes the call on to the process's
   own definition.  */

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>

#include "allocator.h"
#include "heap.h"

/* Each has two parts, so that reusing a block needs no frame.  */
#define PTSAN_ALLOCATING(name, parameters, arguments, size, alignment,        \
                         zeroed)                                              \
  static PTSAN_NOINLINE void *name##_slowly (const void *pc,                  \
                                             UNWRAPPED parameters)            \
  {                                                                           \
    if (!ptsan_heap_is_tracked ())                                            \
      return name arguments;                                                  \
    void *block                                                               \
        = ptsan_heap_supply (size, alignment, zeroed, PTSAN_KIND_MALLOC, pc); \
    return block ? block                                                      \
                 : ptsan_heap_track (ptsan_next.name arguments, size,         \
                                     PTSAN_KIND_MALLOC, pc);                  \
  }                                                                           \
                                                                              \
  PTSAN_PUBLIC void *__ptsan_##name parameters                                \
  {                                                                           \
    void *block                                                               \
        = (alignment) == 1 && !(zeroed)                                       \
              ? ptsan_heap_reuse (size, PTSAN_KIND_MALLOC, PTSAN_CALLER)      \
              : NULL;                                                         \
    return block ? block : name##_slowly (PTSAN_CALLER, UNWRAPPED arguments); \
  }
#define UNWRAPPED(...) __VA_ARGS__
#include "malloc.def"

/* Apart, so that the usual path needs no frame.  */
static PTSAN_NOINLINE void
free_untracked (void *pointer)
{
  free (ptsan_argument_for (free, pointer));
}

PTSAN_PUBLIC void
__ptsan_free (void *pointer)
{
  if (PTSAN_UNLIKELY (ptsan_heap_mode < PTSAN_HEAP_BESIDE))
    free_untracked (pointer);
  else
    ptsan_heap_release (pointer, PTSAN_KIND_MALLOC, PTSAN_CALLER);
}

PTSAN_INLINE void *
resize (void *pointer, size_t size, const void *pc)
{
  if (!ptsan_heap_is_tracked ())
    return realloc (ptsan_argument_for (realloc, pointer), size);
  return ptsan_heap_resize (pointer, size, PTSAN_KIND_MALLOC, pc);
}

PTSAN_PUBLIC void *
__ptsan_realloc (void *pointer, size_t size)
{
  return resize (pointer, size, PTSAN_CALLER);
}

PTSAN_PUBLIC void *
__ptsan_reallocarray (void *pointer, size_t count, size_t size)
{
  if (!__builtin_mul_overflow (count, size, &size))
    return resize (pointer, size, PTSAN_CALLER);
  errno = ENOMEM;
  return NULL;
}

PTSAN_PUBLIC int
__ptsan_posix_memalign (void **result, size_t alignment, size_t size)
{
  if (ptsan_room (result) < sizeof *result)
    ptsan_report_access (result, sizeof *result, true, "posix_memalign",
                         PTSAN_CALLER);
  result = ptsan_strip (result);
  if (!ptsan_heap_is_tracked ())
    return posix_memalign (result, alignment, size);
  return ptsan_heap_align (result, alignment, size, PTSAN_KIND_MALLOC,
                           PTSAN_CALLER);
}

PTSAN_PUBLIC size_t
__ptsan_malloc_usable_size (void *pointer)
{
  if (!ptsan_heap_is_tracked ())
    return malloc_usable_size (
        ptsan_argument_for (malloc_usable_size, pointer));
  return ptsan_heap_size (pointer);
}
