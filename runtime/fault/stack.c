/* The signal stacks that threads get from the runtime.
   SPDX-License-Identifier: MIT

   Without one, no handler can run when a thread's stack overflows or its
   stack pointer is tagged.  A thread has ours until the program installs its
   own, and the program is told that there is none.  */

#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../system.h"
#include "internal.h"

/* The program's handlers run here too if they ask for SA_ONSTACK, so it is
   generous.  Only the pages that are used take memory.  */
#define STACK_SIZE (512 * 1024)
#define GUARD_SIZE (64 * 1024)

static _Thread_local char *our_stack;

void *
ptsan_map_signal_stack (void)
{
  char *mapping = ptsan_map_pages (GUARD_SIZE + STACK_SIZE);
  if (!mapping)
    return NULL;
  mprotect (mapping, GUARD_SIZE, PROT_NONE);
  return mapping + GUARD_SIZE;
}

void
ptsan_unmap_signal_stack (void *stack)
{
  syscall (SYS_munmap, (char *)stack - GUARD_SIZE, GUARD_SIZE + STACK_SIZE);
}

void
ptsan_use_signal_stack (void *stack)
{
  our_stack = stack;
  sigaltstack (&(stack_t){ .ss_sp = stack, .ss_size = STACK_SIZE }, NULL);
}

void
ptsan_provide_signal_stack (void)
{
  stack_t present;
  if (sigaltstack (NULL, &present) != 0 || !(present.ss_flags & SS_DISABLE))
    return;
  void *stack = ptsan_map_signal_stack ();
  if (stack)
    ptsan_use_signal_stack (stack);
}

void
ptsan_release_signal_stack (void)
{
  stack_t present;
  if (sigaltstack (NULL, &present) != 0)
    return;
  if (present.ss_sp == our_stack
      && sigaltstack (&(stack_t){ .ss_flags = SS_DISABLE }, NULL) != 0)
    return;
  ptsan_unmap_signal_stack (our_stack);
  our_stack = NULL;
}

int
ptsan_sigaltstack (const stack_t *stack, stack_t *old)
{
  int result = sigaltstack (stack, old);
  if (result == 0 && old && our_stack && old->ss_sp == our_stack)
    *old = (stack_t){ .ss_flags = SS_DISABLE };
  return result;
}
