/* Finding the allocator that lies under the runtime's heap.
   SPDX-License-Identifier: MIT  */

#include "allocator.h"

#include <dlfcn.h>
#include <gnu/libc-version.h>
#include <malloc.h>
#include <stdlib.h>
#include <sys/syscall.h>

#include "table.h"

enum ptsan_heap_mode ptsan_heap_mode;
bool ptsan_heap_has_gaps;
uint64_t ptsan_first_break;
struct ptsan_allocator ptsan_next, ptsan_following;

/* The allocator whose each function F is FIND (F).  */
#define ALLOCATOR(FIND)                                                       \
  (struct ptsan_allocator)                                                    \
  {                                                                           \
    FIND (malloc), FIND (calloc), FIND (realloc), FIND (free),                \
        FIND (aligned_alloc), FIND (memalign), FIND (posix_memalign),         \
        FIND (valloc), FIND (pvalloc), FIND (malloc_usable_size)              \
  }
#define PROCESS_FUNCTION(name) name
#ifdef PTSAN_STATIC
#define FOLLOWING_FUNCTION PROCESS_FUNCTION
#else
#define FOLLOWING_FUNCTION(name) dlsym (RTLD_NEXT, #name)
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

/* Whether FUNCTION, of the malloc family, is glibc's.  Other allocators also
   define glibc's own names, such as __libc_malloc.  */
static bool
is_glibc (const void *function)
{
#ifdef PTSAN_STATIC
  /* This is linked only along with the rest of glibc's allocator.  */
  extern const char __malloc_info[] __attribute__ ((weak));
  return function && __malloc_info;
#else
  struct dl_find_object its, libc;
  return _dl_find_object ((void *)function, &its) == 0
         && _dl_find_object ((void *)gnu_get_libc_version (), &libc) == 0
         && its.dlfo_map_start == libc.dlfo_map_start;
#endif
}

/* The best mode that the process's FUNCTION allows, if ours is followed by
   FOLLOWING.  */
static enum ptsan_heap_mode
mode_of (const void *function, const void *following)
{
  function = ptsan_follow_stubs (function);
  bool is_ours = ptsan_is_in_runtime (function);
  const void *beneath = is_ours ? ptsan_follow_stubs (following) : function;
  if (!beneath || ptsan_has_entry_mark (beneath))
    return PTSAN_HEAP_FOREIGN;
  if (!is_ours)
    return PTSAN_HEAP_BESIDE;
  return is_glibc (beneath) ? PTSAN_HEAP_INTERPOSED : PTSAN_HEAP_AHEAD;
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

void
ptsan_allocator_init (void)
{
  if (ptsan_heap_mode != PTSAN_HEAP_UNKNOWN)
    return;
  ptsan_map_tables ();
  ptsan_first_break = ptsan_raw_syscall (SYS_brk, 0, 0, 0, 0, 0, 0);
  ptsan_following = ALLOCATOR (FOLLOWING_FUNCTION);
  PTSAN_STORE (ptsan_heap_mode, PTSAN_HEAP_FOREIGN);
  bind_stubs ();

  const enum ptsan_heap_mode modes[] = {
    mode_of (malloc, ptsan_following.malloc),
    mode_of (calloc, ptsan_following.calloc),
    mode_of (realloc, ptsan_following.realloc),
    mode_of (free, ptsan_following.free),
  };
  enum ptsan_heap_mode mode = PTSAN_HEAP_INTERPOSED;
  for (unsigned i = 0; i < PTSAN_COUNT_OF (modes); i++)
    if (modes[i] < mode)
      mode = modes[i];
  ptsan_next = mode == PTSAN_HEAP_BESIDE ? ALLOCATOR (PROCESS_FUNCTION)
                                         : ptsan_following;
  ptsan_heap_has_gaps = mode == PTSAN_HEAP_INTERPOSED
                        || is_glibc (ptsan_follow_stubs (malloc));
  PTSAN_STORE (ptsan_heap_mode, mode);
}
