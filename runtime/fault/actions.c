/* The program's signal actions.
   SPDX-License-Identifier: MIT

   Those for the fault signals are kept here instead of in the kernel.  The
   others go to the kernel, less the fault signals in their masks.  */

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "internal.h"

/* The latest few actions for one fault signal.  A new one takes the oldest
   place, so that a handler can read the current one without a lock.  */
#define HISTORY_LENGTH 8
struct history
{
  struct sigaction actions[HISTORY_LENGTH];
  atomic_uint written, current;
};

static struct history segv_history, bus_history;

/* The process that the histories describe, or zero before start-up.  A child
   of vfork shares them and must leave them alone.  */
static pid_t owner;

/* For each other signal, the fault signals that its action asked to
   block.  */
static _Atomic signal_bits withheld[NSIG];

static struct history *
history_of (int number)
{
  return number == SIGSEGV ? &segv_history : &bus_history;
}

static struct sigaction
current_action (int number)
{
  const struct history *history = history_of (number);
  return history->actions[history->current];
}

/* Install our handler so that it can stand in for the program's ACTION.  */
static void
install_handler (int number, const struct sigaction *action)
{
  int flags = SA_ONSTACK | SA_RESTART;
  if (action->sa_handler != SIG_DFL && action->sa_handler != SIG_IGN)
    flags &= action->sa_flags;

  struct sigaction ours = { .sa_sigaction = ptsan_handle_fault,
                            .sa_flags = flags | SA_SIGINFO | SA_NODEFER };
  sigfillset (&ours.sa_mask);
  set_bits (&ours.sa_mask, bits_of (&ours.sa_mask) & ~FAULT_BITS);
  __sigaction (number, &ours, NULL);
}

static void
set_action (int number, const struct sigaction *action)
{
  struct history *history = history_of (number);
  unsigned place = ++history->written % HISTORY_LENGTH;
  history->actions[place] = *action;
  history->current = place;
  install_handler (number, action);
}

static void
become_owner (void)
{
  owner = getpid ();
}

static void
take_over (int number)
{
  struct sigaction present;
  if (__sigaction (number, NULL, &present) == 0
      && present.sa_sigaction != ptsan_handle_fault)
    set_action (number, &present);
}

void
ptsan_take_over_actions (void)
{
  if (!owner)
    pthread_atfork (NULL, NULL, become_owner);
  become_owner ();
  take_over (SIGSEGV);
  take_over (SIGBUS);
}

void
ptsan_action_to_deliver (int number, struct sigaction *action)
{
  *action = current_action (number);
  if (action->sa_flags & SA_RESETHAND && action->sa_handler != SIG_IGN)
    {
      struct sigaction reset = *action;
      reset.sa_handler = SIG_DFL;
      ptsan_sigaction (number, &reset, NULL);
    }
}

static void
reveal_ignored (int number, bool reveal)
{
  struct sigaction action = current_action (number);
  if (action.sa_handler == SIG_IGN && reveal)
    __sigaction (number, &action, NULL);
  else if (action.sa_handler == SIG_IGN)
    install_handler (number, &action);
}

void
ptsan_reveal_ignored (bool reveal)
{
  reveal_ignored (SIGSEGV, reveal);
  reveal_ignored (SIGBUS, reveal);
}

/* Do as sigaction for a fault signal.  ACTION and OLD are distinct.  */
static int
change_fault_action (int number, const struct sigaction *action,
                     struct sigaction *old)
{
  if (__sigaction (number, NULL, old) != 0)
    return -1;
  if (old->sa_sigaction == ptsan_handle_fault)
    *old = current_action (number);
  if (!action)
    return 0;

  /* Code that got our handler from the kernel may be putting it back.  */
  if (action->sa_sigaction == ptsan_handle_fault)
    return __sigaction (number, action, NULL);
  if (owner == getpid ())
    set_action (number, action);
  else if (action->sa_handler != old->sa_handler)
    return __sigaction (number, action, NULL);
  return 0;
}

/* The same for any other signal.  */
static int
change_other_action (int number, const struct sigaction *action,
                     struct sigaction *old)
{
  struct sigaction allowed;
  if (action)
    {
      allowed = *action;
      set_bits (&allowed.sa_mask, bits_of (&action->sa_mask) & ~FAULT_BITS);
    }
  if (__sigaction (number, action ? &allowed : NULL, old) != 0)
    return -1;
  set_bits (&old->sa_mask, bits_of (&old->sa_mask) | withheld[number]);
  if (action)
    withheld[number] = bits_of (&action->sa_mask) & FAULT_BITS;
  return 0;
}

int
ptsan_sigaction (int number, const struct sigaction *action,
                 struct sigaction *old)
{
  struct sigaction previous = { 0 };
  int result = ptsan_is_fault_signal (number)
                   ? change_fault_action (number, action, &previous)
                   : change_other_action (number, action, &previous);
  if (result == 0 && old)
    *old = previous;
  return result;
}
