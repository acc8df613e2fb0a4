/* A thread's life: its number, its stack, and giving back its IDs.
   SPDX-License-Identifier: MIT  */

#include "thread.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#include "pool.h"
#include "spare.h"
#include "stack.h"
#include "system.h"
#include "thread-local.h"

_Thread_local struct ptsan_thread ptsan_thread;

extern void *__libc_stack_end;

static pthread_key_t end_key;
static bool have_end_key;
static uint32_t threads_seen;

/* Find the stack of a thread from pthread_create.  pthread_getattr_np
   allocates and locks, which a signal handler must not.  But glibc keeps the
   thread's descriptor at the top of that stack, and in it are three adjacent
   words with the stack's address, its size and the size of its guard.  */
static bool
find_created_stack (void)
{
  enum
  {
    WORDS_SEARCHED = 224,
    MIN_PAGE = 0x1000,
    MIN_SIZE = 0x4000,
    MAX_ABOVE_DESCRIPTOR = 0x10000,
    /* Also keeps the thread's ID, and a pointer into the descriptor that
       follows it, from passing for the first two words.  */
    MIN_ADDRESS = MAX_ABOVE_DESCRIPTOR
  };
  const uint64_t *words = (const uint64_t *)pthread_self ();
  uint64_t descriptor = (uint64_t)words, inside = (uint64_t)&errno;
  /* On AArch64 the thread-local variables lie above the descriptor.  */
  if (inside > descriptor)
    inside = descriptor;
  for (unsigned i = 0; i + 2 < WORDS_SEARCHED; i++)
    {
      uint64_t low = ptsan_address_of (words[i]);
      uint64_t size = words[i + 1], guard = words[i + 2];
      if (low >= MIN_ADDRESS && low < inside && size >= MIN_SIZE
          && low + size - descriptor - 1 < MAX_ABOVE_DESCRIPTOR && guard < size
          && guard % MIN_PAGE == 0)
        {
          ptsan_thread.stack_low = low + guard;
          ptsan_thread.stack_high = descriptor;
          return true;
        }
    }
  return false;
}

/* The kernel keeps other mappings out of the main stack's limit.  */
static void
find_main_stack (void)
{
  const uint64_t most = 1 << 30;
  struct rlimit limit = { 0, 0 };
  ptsan_raw_syscall (SYS_prlimit64, 0, RLIMIT_STACK, 0, (long)&limit, 0, 0);
  ptsan_thread.stack_high = (uint64_t)__libc_stack_end;
  ptsan_thread.stack_low = ptsan_thread.stack_high
                           - (limit.rlim_cur < most ? limit.rlim_cur : most);
}

void
ptsan_thread_identify (void)
{
  if (ptsan_thread.known)
    return;
  ptsan_thread.known = true;
  if (!find_created_stack () && ptsan_thread_id () == ptsan_process_id ())
    find_main_stack ();
  else
    ptsan_thread.number
        = (PTSAN_ADD (threads_seen, 1) - 1) % PTSAN_MAX_THREAD_NUMBER + 1;
}

void
ptsan_thread_watch (void)
{
  ptsan_thread_identify ();
  if (ptsan_thread.watched || !PTSAN_LOAD (have_end_key))
    return;
  int saved_errno = errno;
  /* Set first, since pthread_setspecific may call calloc.  */
  ptsan_thread.watched = true;
  if (pthread_setspecific (end_key, &ptsan_thread) != 0)
    ptsan_thread.watched = false;
  errno = saved_errno;
}

/* The key's destructor.  Other destructors may run checked code afterwards,
   and a thread that takes stack IDs again is watched again.  They may also
   use pointers to thread-local variables, so those end in a late round.  The
   main thread's last for ever.  */
static void
end_thread (void *unused)
{
  (void)unused;
  uint64_t mask = ptsan_hold_signals ();
  ptsan_thread.watched = false;
  ptsan_thread.endings++;
  ptsan_stack_end_thread ();
  ptsan_pool_end_thread ();
  ptsan_spare_end_thread ();
  if (ptsan_thread.number != 0 && ptsan_thread_has_locals ())
    {
      if (ptsan_thread.endings < PTHREAD_DESTRUCTOR_ITERATIONS - 1)
        ptsan_thread_watch ();
      else
        ptsan_end_thread_locals ();
    }
  ptsan_release_signals (mask);
}

void
ptsan_thread_init (void)
{
  PTSAN_STORE (have_end_key, pthread_key_create (&end_key, end_thread) == 0);
  pthread_atfork (NULL, NULL, ptsan_end_epoch);
}
