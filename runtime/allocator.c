/* Finding the allocator that lies under the runtime's heap.
   SPDX-License-Identifier: MIT  */

#include "allocator.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdlib.h>
#include <sys/syscall.h>

#include "table.h"

enum ptsan_heap_mode ptsan_heap_mode;
uint64_t ptsan_first_break;
struct ptsan_allocator ptsan_next;

/* glibc's other names for its allocator.  */
extern void *__libc_malloc (size_t) __attribute__ ((weak));
extern void *__libc_calloc (size_t, size_t) __attribute__ ((weak));
extern void *__libc_realloc (void *, size_t) __attribute__ ((weak));
extern void __libc_free (void *) __attribute__ ((weak));

#ifdef PTSAN_STATIC
#define FIND_NEXT(name) (ptsan_next.name = name)
#else
#define FIND_NEXT(name) (ptsan_next.name = dlsym (RTLD_NEXT, #name))
#endif

bool
ptsan_is_in_runtime (const void *address)
{
#ifdef PTSAN_STATIC
  (void)address;
  return false;
#else
  extern PTSAN_HIDDEN const char __ehdr_start[], _etext[];
  return (uint64_t)address >= (uint64_t)__ehdr_start
         && (uint64_t)address < (uint64_t)_etext;
#endif
}

const void *
ptsan_follow_stubs (const void *function)
{
  for (unsigned stubs = 0; function && stubs < PTSAN_MAX_STUBS; stubs++)
    {
      const void *target = ptsan_stub_target (function);
      if (!target)
        break;
      function = ptsan_is_lazy_binder (target) ? NULL : target;
    }
  return function;
}

/* What becomes of the process's calls to FUNCTION, if ours pass on to NEXT
   and glibc's version is STOCK.  */
static enum ptsan_heap_mode
mode_of (const void *function, const void *next, const void *stock)
{
  function = ptsan_follow_stubs (function);
  if (!function || ptsan_follow_stubs (next) != stock)
    return PTSAN_HEAP_FOREIGN;
  if (function == stock)
    return PTSAN_HEAP_BESIDE;
  return ptsan_is_in_runtime (function) ? PTSAN_HEAP_INTERPOSED
                                        : PTSAN_HEAP_FOREIGN;
}

/* In a program that is not PIE, a function's address may be a stub that leads
   nowhere until its first call.  */
static void
bind_stubs (void)
{
  if (ptsan_follow_stubs (malloc) && ptsan_follow_stubs (calloc)
      && ptsan_follow_stubs (realloc) && ptsan_follow_stubs (free))
    return;
  void *(*volatile allocate) (size_t) = malloc;
  void *(*volatile allocate_zeros) (size_t, size_t) = calloc;
  void *(*volatile resize) (void *, size_t) = realloc;
  void (*volatile release) (void *) = free;
  release (resize (allocate (1), 2));
  release (allocate_zeros (1, 1));
}

bool
ptsan_allocator_init (void)
{
  if (ptsan_heap_mode != PTSAN_HEAP_UNKNOWN)
    return ptsan_heap_mode != PTSAN_HEAP_FOREIGN;
  ptsan_map_tables ();
  ptsan_first_break = ptsan_raw_syscall (SYS_brk, 0, 0, 0, 0, 0, 0);
  FIND_NEXT (malloc);
  FIND_NEXT (calloc);
  FIND_NEXT (realloc);
  FIND_NEXT (free);
  FIND_NEXT (aligned_alloc);
  FIND_NEXT (memalign);
  FIND_NEXT (posix_memalign);
  FIND_NEXT (valloc);
  FIND_NEXT (pvalloc);
  FIND_NEXT (malloc_usable_size);

  PTSAN_STORE (ptsan_heap_mode, PTSAN_HEAP_FOREIGN);
  bind_stubs ();
  enum ptsan_heap_mode mode
      = mode_of (malloc, ptsan_next.malloc, __libc_malloc);
  if (mode == mode_of (calloc, ptsan_next.calloc, __libc_calloc)
      && mode == mode_of (realloc, ptsan_next.realloc, __libc_realloc)
      && mode == mode_of (free, ptsan_next.free, __libc_free))
    PTSAN_STORE (ptsan_heap_mode, mode);
  return ptsan_heap_mode != PTSAN_HEAP_FOREIGN;
}
