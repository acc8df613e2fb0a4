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

/* Give the new BLOCK an ID, and spell it for the caller at PC.  */
PTSAN_INLINE void *
track (void *block, size_t size, const void *pc)
{
  void *tagged = ptsan_heap_track (block, size, PTSAN_KIND_HEAP, pc);
  return ptsan_has_return_mark (pc) ? tagged : block;
}

#define PTSAN_ALLOCATING(name, parameters, arguments, size)                   \
  void *ptsan_interposed_##name parameters                                    \
  {                                                                           \
    if (PTSAN_UNLIKELY (ptsan_demangling))                                    \
      return ptsan_demangler_resize (NULL, size);                             \
    if (!ptsan_heap_is_tracked ())                                            \
      return ptsan_next.name arguments;                                       \
    return track (ptsan_next.name arguments, size, PTSAN_CALLER);             \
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
  void *tagged = ptsan_heap_resize (pointer, size, PTSAN_KIND_HEAP, pc);
  return ptsan_has_return_mark (pc) ? tagged : ptsan_strip (tagged);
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
  bool tracked = ptsan_heap_is_tracked ();
  result = ptsan_strip (result);
  int error = ptsan_next.posix_memalign (result, alignment, size);
  if (tracked && !error)
    *result = track (*result, size, PTSAN_CALLER);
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
