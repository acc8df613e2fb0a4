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

#define PROCESS_FUNCTION(name) .name = name,
#define PROCESS_ALLOCATOR                                                     \
  (struct ptsan_allocator) { PTSAN_ALLOCATOR_FUNCTIONS (PROCESS_FUNCTION) }

#ifdef PTSAN_STATIC
extern const struct ptsan_allocator __ptsan_wrapped_allocator
    __attribute__ ((weak));
#define FOLLOWING_ALLOCATOR                                                   \
  (&__ptsan_wrapped_allocator ? __ptsan_wrapped_allocator : PROCESS_ALLOCATOR)
#define IS_OURS(name)                                                         \
  ({                                                                          \
    extern __typeof__ (name) __ptsan_wrap_##name;                             \
    ptsan_follow_stubs (name) == __ptsan_wrap_##name;                         \
  })
#else
#define NEXT_FUNCTION(name) .name = dlsym (RTLD_NEXT, #name),
#define FOLLOWING_ALLOCATOR                                                   \
  (struct ptsan_allocator) { PTSAN_ALLOCATOR_FUNCTIONS (NEXT_FUNCTION) }
#define IS_OURS(name) ptsan_is_in_runtime (ptsan_follow_stubs (name))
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

/* The best mode that the process's FUNCTION allows, which IS_OURS or not, if
   ours is followed by FOLLOWING.  */
static enum ptsan_heap_mode
mode_of (const void *function, bool is_ours, const void *following)
{
  const void *beneath = ptsan_follow_stubs (is_ours ? following : function);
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
  ptsan_following = FOLLOWING_ALLOCATOR;
  PTSAN_STORE (ptsan_heap_mode, PTSAN_HEAP_FOREIGN);
  bind_stubs ();

  const enum ptsan_heap_mode modes[] = {
    mode_of (malloc, IS_OURS (malloc), ptsan_following.malloc),
    mode_of (calloc, IS_OURS (calloc), ptsan_following.calloc),
    mode_of (realloc, IS_OURS (realloc), ptsan_following.realloc),
    mode_of (free, IS_OURS (free), ptsan_following.free),
  };
  enum ptsan_heap_mode mode = PTSAN_HEAP_INTERPOSED;
  for (unsigned i = 0; i < PTSAN_COUNT_OF (modes); i++)
    if (modes[i] < mode)
      mode = modes[i];
  ptsan_next = mode == PTSAN_HEAP_BESIDE ? PROCESS_ALLOCATOR : ptsan_following;
  ptsan_heap_has_gaps = mode == PTSAN_HEAP_INTERPOSED
                        || is_glibc (ptsan_follow_stubs (malloc));
  PTSAN_STORE (ptsan_heap_mode, mode);
}
