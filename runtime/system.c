/* Locks, signal masks and memory for the runtime itself.
   SPDX-License-Identifier: MIT  */

#include "system.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>

static uint32_t epochs_begun;

/* The current epoch, which begins now if the last has ended.  */
static uint32_t
current_epoch (void)
{
  uint32_t current = PTSAN_LOAD (*(uint32_t *)PTSAN_EPOCH_ADDRESS);
  if (current)
    return current;
  uint32_t next = PTSAN_ADD (epochs_begun, 1);
  if (__atomic_compare_exchange_n ((uint32_t *)PTSAN_EPOCH_ADDRESS, &current,
                                   next, false, __ATOMIC_ACQ_REL,
                                   __ATOMIC_ACQUIRE))
    return next;
  return current;
}

void
ptsan_end_epoch (void)
{
  PTSAN_STORE (*(uint32_t *)PTSAN_EPOCH_ADDRESS, 0);
}

/* Wait a little, and longer as the number of ATTEMPTS grows.  */
static void
back_off (unsigned attempts)
{
  enum
  {
    SPINS = 64,
    YIELDS = 16
  };
  /* Only sleep lets a holder of lower priority run.  */
  static const struct timespec nap = { .tv_nsec = 50000 };
  if (attempts < SPINS)
    ptsan_spin_pause ();
  else if (attempts < SPINS + YIELDS)
    ptsan_raw_syscall (SYS_sched_yield, 0, 0, 0, 0, 0, 0);
  else
    ptsan_raw_syscall (SYS_nanosleep, (long)&nap, 0, 0, 0, 0, 0);
}

bool
ptsan_lock (uint32_t *lock)
{
  uint32_t epoch = current_epoch ();
  for (unsigned attempts = 0;; attempts++)
    {
      uint32_t seen = PTSAN_LOAD (*lock);
      if (seen != epoch
          && __atomic_compare_exchange_n (lock, &seen, epoch, false,
                                          __ATOMIC_ACQUIRE, __ATOMIC_RELAXED))
        return seen == 0;
      back_off (attempts);
    }
}

#define SIGNAL_BIT(signal) ((uint64_t)1 << ((signal)-1))

uint64_t
ptsan_hold_signals (void)
{
  uint64_t old_mask = 0;
  uint64_t mask
      = ~(SIGNAL_BIT (SIGSEGV) | SIGNAL_BIT (SIGBUS) | SIGNAL_BIT (SIGILL)
          | SIGNAL_BIT (SIGFPE) | SIGNAL_BIT (SIGTRAP) | SIGNAL_BIT (SIGSYS));
  ptsan_raw_syscall (SYS_rt_sigprocmask, SIG_BLOCK, (long)&mask,
                     (long)&old_mask, sizeof mask, 0, 0);
  return old_mask;
}

void
ptsan_release_signals (uint64_t old_mask)
{
  ptsan_raw_syscall (SYS_rt_sigprocmask, SIG_SETMASK, (long)&old_mask, 0,
                     sizeof old_mask, 0, 0);
}

void *
ptsan_map_pages (size_t size)
{
  long result
      = ptsan_raw_syscall (SYS_mmap, 0, size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return result < 0 ? NULL : (void *)result;
}

int
ptsan_process_id (void)
{
  return ptsan_raw_syscall (SYS_getpid, 0, 0, 0, 0, 0, 0);
}

int
ptsan_thread_id (void)
{
  return ptsan_raw_syscall (SYS_gettid, 0, 0, 0, 0, 0, 0);
}
