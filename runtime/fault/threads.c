/* Prepare new threads for the fault handler.
   SPDX-License-Identifier: MIT

   A thread gets a signal stack, and inherits the part of its creator's mask
   that the kernel does not know.  */

#include "../thread.h"
#include "internal.h"

/* This travels at the bottom of the signal stack, because freeing a heap block
   would make the C library set up an arena for the thread.  */
struct launch
{
  void *(*start) (void *);
  void *argument;
  signal_bits kernel_mask, program_mask; /* The creator's.  */
};

static void
end_thread (void *unused)
{
  (void)unused;
  ptsan_release_signal_stack ();
}

static void *
run_thread (void *data)
{
  struct launch launch = *(struct launch *)data;
  ptsan_use_signal_stack (data);

  /* A report cannot find the thread's stack from the signal stack.  */
  ptsan_thread_identify ();

  /* The thread's attributes may have given it another mask.  */
  if (launch.program_mask != launch.kernel_mask
      && ptsan_change_kernel_mask (SIG_BLOCK, 0) == launch.kernel_mask)
    ptsan_set_program_mask (launch.program_mask);
  void *result;
  pthread_cleanup_push (end_thread, NULL);
  result = launch.start (launch.argument);
  pthread_cleanup_pop (true);
  return result;
}

int
ptsan_create_thread (pthread_t *thread, const pthread_attr_t *attributes,
                     void *(*start) (void *), void *argument)
{
  struct launch *launch = ptsan_map_signal_stack ();
  if (!launch)
    return pthread_create (thread, attributes, start, argument);
  signal_bits mask = ptsan_change_kernel_mask (SIG_BLOCK, 0);
  *launch
      = (struct launch){ start, argument, mask, ptsan_program_mask (mask) };
  int error = pthread_create (thread, attributes, run_thread, launch);
  if (error)
    ptsan_unmap_signal_stack (launch);
  return error;
}
