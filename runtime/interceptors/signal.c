/* Interceptors for signals.
   SPDX-License-Identifier: MIT

   They route actions and masks through the fault handler's bookkeeping.  The
   shared runtime also exports them under the library's own names, because an
   unchecked library that took over SIGSEGV or blocked it would disable the
   handler for everyone.  */

#include "rows.h"

#include <errno.h>

/* A set of signals, of which only the kernel's part is used.  */
#define KERNEL_SIGNALS READS (sizeof (uint64_t))
#define SETS_KERNEL_SIGNALS WRITES (sizeof (uint64_t))

#include "signal.def"

INTERCEPTOR (int, sigaction, int number, const struct sigaction *action,
             struct sigaction *old)
{
  return ptsan_sigaction (number, check_read (CALL, action, sizeof *action),
                          check_write (CALL, old, sizeof *old));
}

/* Do as signal, with these FLAGS.  */
static sighandler_t
set_handler (int number, sighandler_t handler, int flags)
{
  struct sigaction action = { .sa_handler = handler, .sa_flags = flags }, old;
  if (handler == SIG_ERR)
    {
      errno = EINVAL;
      return SIG_ERR;
    }
  return ptsan_sigaction (number, &action, &old) ? SIG_ERR : old.sa_handler;
}

/* Only the library knows what siginterrupt has asked for, so it sets the
   other signals' handlers, through a name that is not interposed.  */
INTERCEPTOR (sighandler_t, signal, int number, sighandler_t handler)
{
  if (ptsan_is_fault_signal (number))
    return set_handler (number, handler, SA_RESTART);
  return ssignal (number, handler);
}

INTERCEPTOR_ALIAS (bsd_signal, signal);

INTERCEPTOR (sighandler_t, sysv_signal, int number, sighandler_t handler)
{
  return set_handler (number, handler, SA_RESETHAND | SA_NODEFER);
}

INTERCEPTOR_ALIAS (__sysv_signal, sysv_signal);

INTERCEPTOR (int, sigignore, int number)
{
  return set_handler (number, SIG_IGN, 0) == SIG_ERR ? -1 : 0;
}

static int
change_mask (struct ptsan_call call, int how, const sigset_t *set,
             sigset_t *old)
{
  return ptsan_sigmask (how, check_read (call, set, sizeof (uint64_t)),
                        check_write (call, old, sizeof (uint64_t)));
}

INTERCEPTOR (int, pthread_sigmask, int how, const sigset_t *set, sigset_t *old)
{
  return change_mask (CALL, how, set, old);
}

INTERCEPTOR (int, sigprocmask, int how, const sigset_t *set, sigset_t *old)
{
  int error = change_mask (CALL, how, set, old);
  if (error)
    errno = error;
  return error ? -1 : 0;
}

/* Apply HOW to one signal.  Return whether it was blocked, or -1.  */
static int
change_one (int how, int number)
{
  sigset_t set, old;
  sigemptyset (&set);
  if (sigaddset (&set, number) != 0)
    return -1;
  ptsan_sigmask (how, &set, &old);
  return sigismember (&old, number);
}

INTERCEPTOR (int, sighold, int number)
{
  return change_one (SIG_BLOCK, number) < 0 ? -1 : 0;
}

INTERCEPTOR (int, sigrelse, int number)
{
  return change_one (SIG_UNBLOCK, number) < 0 ? -1 : 0;
}

INTERCEPTOR (sighandler_t, sigset, int number, sighandler_t handler)
{
  bool hold = handler == SIG_HOLD;
  struct sigaction action = { .sa_handler = handler }, old;
  if (ptsan_sigaction (number, hold ? NULL : &action, &old) != 0)
    return SIG_ERR;
  int was_blocked = change_one (hold ? SIG_BLOCK : SIG_UNBLOCK, number);
  return was_blocked < 0 ? SIG_ERR : was_blocked ? SIG_HOLD : old.sa_handler;
}

INTERCEPTOR (int, sigaltstack, const stack_t *stack, stack_t *old)
{
  stack = check_read (CALL, stack, sizeof *stack);
  stack_t plain;
  if (stack && ptsan_can_read (stack))
    {
      plain = *stack;
      plain.ss_sp = plain_value (plain.ss_sp);
      stack = &plain;
    }
  return ptsan_sigaltstack (stack, check_write (CALL, old, sizeof *old));
}

#ifndef PTSAN_STATIC

#define INTERPOSE(name)                                                       \
  PTSAN_PUBLIC __typeof__ (__ptsan_##name) interposed_##name __asm__(#name)   \
      __attribute__ ((alias ("__ptsan_" #name)))

INTERPOSE (sigaction);
INTERPOSE (signal);
INTERPOSE (bsd_signal);
INTERPOSE (sysv_signal);
INTERPOSE (__sysv_signal);
INTERPOSE (sigset);
INTERPOSE (sigignore);
INTERPOSE (sighold);
INTERPOSE (sigrelse);
INTERPOSE (sigprocmask);
INTERPOSE (pthread_sigmask);

#endif /* !PTSAN_STATIC */
