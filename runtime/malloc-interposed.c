/* The malloc family, as unchecked code and function pointers reach it.
   SPDX-License-Identifier: MIT

   Every block gets an ID, but only a caller with the return mark sees it.
   Pointers may arrive in either spelling.  With a foreign allocator each
   function passes the call on to the next definition.  */

#include <errno.h>
#include <stdlib.h>

#include "allocator.h"
#include "demangle.h"
#include "heap.h"

#ifndef PTSAN_STATIC

/* The TAGGED block, spelled for the caller at PC.  */
PTSAN_INLINE void *
spell (void *tagged, const void *pc)
{
  return ptsan_has_return_mark (pc) ? tagged : ptsan_strip (tagged);
}

#define PTSAN_ALLOCATING(name, parameters, arguments, size, alignment,        \
                         zeroed)                                              \
  void *ptsan_interposed_##name parameters                                    \
  {                                                                           \
    if (PTSAN_UNLIKELY (ptsan_demangling))                                    \
      return ptsan_demangler_resize (NULL, size);                             \
    if (!ptsan_heap_is_tracked ())                                            \
      return ptsan_next.name arguments;                                       \
    void *block = ptsan_heap_share (size, alignment, zeroed, PTSAN_KIND_HEAP, \
                                    PTSAN_CALLER);                            \
    if (!block)                                                               \
      block = ptsan_heap_track (ptsan_next.name arguments, size,              \
                                PTSAN_KIND_HEAP, PTSAN_CALLER);               \
    return spell (block, PTSAN_CALLER);                                       \
  }
#include "malloc.def"

void
ptsan_interposed_free (void *pointer)
{
  if (PTSAN_UNLIKELY (ptsan_demangling))
    return;
  if (!ptsan_heap_is_tracked ())
    ptsan_next.free (ptsan_argument_for (ptsan_next.free, pointer));
  else
    ptsan_heap_release (pointer, PTSAN_KIND_HEAP, PTSAN_CALLER);
}

PTSAN_INLINE void *
resize (void *pointer, size_t size, const void *pc)
{
  if (PTSAN_UNLIKELY (ptsan_demangling))
    return ptsan_demangler_resize (pointer, size);
  if (!ptsan_heap_is_tracked ())
    return ptsan_next.realloc (
        ptsan_argument_for (ptsan_next.realloc, pointer), size);
  return spell (ptsan_heap_resize (pointer, size, PTSAN_KIND_HEAP, pc), pc);
}

void *
ptsan_interposed_realloc (void *pointer, size_t size)
{
  return resize (pointer, size, PTSAN_CALLER);
}

/* Like glibc's, this calls the process's realloc, whosever that is.  */
void *
ptsan_interposed_reallocarray (void *pointer, size_t count, size_t size)
{
  if (__builtin_mul_overflow (count, size, &size))
    {
      errno = ENOMEM;
      return NULL;
    }
  return ptsan_heap_is_tracked ()
             ? resize (pointer, size, PTSAN_CALLER)
             : realloc (ptsan_argument_for (realloc, pointer), size);
}

int
ptsan_interposed_posix_memalign (void **result, size_t alignment, size_t size)
{
  result = ptsan_strip (result);
  if (!ptsan_heap_is_tracked ())
    return ptsan_next.posix_memalign (result, alignment, size);
  int error = ptsan_heap_align (result, alignment, size, PTSAN_KIND_HEAP,
                                PTSAN_CALLER);
  if (!error)
    *result = spell (*result, PTSAN_CALLER);
  return error;
}

size_t
ptsan_interposed_malloc_usable_size (void *pointer)
{
  if (!ptsan_heap_is_tracked ())
    return ptsan_next.malloc_usable_size (
        ptsan_argument_for (ptsan_next.malloc_usable_size, pointer));
  return ptsan_heap_size (pointer);
}

#endif /* !PTSAN_STATIC */
