/* The malloc family, as unchecked code and function pointers reach it.
   SPDX-License-Identifier: MIT

   Every block gets an ID, but only a caller with the return mark sees it.
   Pointers may arrive in either spelling.  Unless the runtime is the first to
   define them, each function passes the call on to the next definition.  */

#include <errno.h>
#include <stdlib.h>

#include "allocator.h"
#include "heap.h"

PTSAN_INLINE bool
is_first (void)
{
  return ptsan_heap_is_at_least (PTSAN_HEAP_AHEAD);
}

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
    if (!is_first ())                                                         \
      return ptsan_following.name arguments;                                  \
    void *block = ptsan_heap_supply (size, alignment, zeroed,                 \
                                     PTSAN_KIND_HEAP, PTSAN_CALLER);          \
    if (!block)                                                               \
      block = ptsan_heap_track (ptsan_next.name arguments, size,              \
                                PTSAN_KIND_HEAP, PTSAN_CALLER);               \
    return spell (block, PTSAN_CALLER);                                       \
  }
#include "malloc.def"

void
ptsan_interposed_free (void *pointer)
{
  if (!is_first ())
    ptsan_following.free (ptsan_argument_for (ptsan_following.free, pointer));
  else
    ptsan_heap_release (pointer, PTSAN_KIND_HEAP, PTSAN_CALLER);
}

PTSAN_INLINE void *
resize (void *pointer, size_t size, const void *pc)
{
  if (!is_first ())
    return ptsan_following.realloc (
        ptsan_argument_for (ptsan_following.realloc, pointer), size);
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
  return is_first () ? resize (pointer, size, PTSAN_CALLER)
                     : realloc (ptsan_argument_for (realloc, pointer), size);
}

int
ptsan_interposed_posix_memalign (void **result, size_t alignment, size_t size)
{
  result = ptsan_strip (result);
  if (!is_first ())
    return ptsan_following.posix_memalign (result, alignment, size);
  int error = ptsan_heap_align (result, alignment, size, PTSAN_KIND_HEAP,
                                PTSAN_CALLER);
  if (!error)
    *result = spell (*result, PTSAN_CALLER);
  return error;
}

size_t
ptsan_interposed_malloc_usable_size (void *pointer)
{
  if (!is_first ())
    return ptsan_following.malloc_usable_size (
        ptsan_argument_for (ptsan_following.malloc_usable_size, pointer));
  return ptsan_heap_size (pointer);
}
