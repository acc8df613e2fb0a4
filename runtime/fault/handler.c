/* The handler for SIGSEGV and SIGBUS.
   SPDX-License-Identifier: MIT

   A fault through one of our pointers is resumed.  Any other signal meets
   the fate that the program chose for it, with a report if that is to
   crash.  */

#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../access.h"
#include "internal.h"

/* Have the signal NUMBER arrive once more, but not before this handler has
   returned and the mask in its context allows.  */
static void
send_again (int number, siginfo_t *info, bool to_process)
{
  ptsan_change_kernel_mask (SIG_BLOCK, SIGNAL_BIT (number));
  if (!to_process)
    syscall (SYS_rt_tgsigqueueinfo, getpid (), gettid (), number, info);
  else if (syscall (SYS_rt_sigqueueinfo, getpid (), number, info) != 0)
    kill (getpid (), number);
}

/* End the process by the signal NUMBER, in the interrupted context.  */
static void
die (int number, siginfo_t *info)
{
  __sigaction (number, &(struct sigaction){ .sa_handler = SIG_DFL }, NULL);
#ifdef __aarch64__
  /* qemu-user takes a queued signal with a fault's code for its own crash.  */
  if (info->si_code > 0)
    info->si_code = SI_QUEUE;
#endif
  send_again (number, info, false);
}

/* Treat a signal that is not ours as the kernel would have.  */
static void
deliver (int number, siginfo_t *info, ucontext_t *context)
{
  bool was_sent = info->si_code <= 0;
  signal_bits mask = bits_of (&context->uc_sigmask);
  bool blocked = ptsan_program_mask (mask) & SIGNAL_BIT (number);
  if (blocked && was_sent)
    {
      /* It can only be pending while it is truly blocked.  */
      set_bits (&context->uc_sigmask, mask | SIGNAL_BIT (number));
      send_again (number, info, info->si_code != SI_TKILL);
      return;
    }

  struct sigaction action;
  ptsan_action_to_deliver (number, &action);
  if (!blocked && action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN)
    ptsan_call_with_mask (&action, number, info, context);
  else if (!was_sent)
    {
      ptsan_report_crash (number, info->si_addr, ptsan_context_pc (context));
      die (number, info);
    }
  else if (action.sa_handler == SIG_DFL)
    die (number, info);
}

void
ptsan_handle_fault (int number, siginfo_t *info, void *context)
{
  int saved_errno = errno;
  if (info->si_code <= 0
      || !(ptsan_fail_probe (context) || ptsan_resume_access (info, context)))
    {
      errno = saved_errno;
      deliver (number, info, context);
    }
  errno = saved_errno;
}

void
ptsan_fault_init (void)
{
  int saved_errno = errno;
  ptsan_provide_signal_stack ();
  ptsan_take_over_actions ();
  signal_bits inherited = ptsan_change_kernel_mask (SIG_BLOCK, 0);
  if (inherited & FAULT_BITS)
    ptsan_set_program_mask (inherited);
  errno = saved_errno;
}

void
ptsan_signals_before_exec (void)
{
  int saved_errno = errno;
  signal_bits kernel = ptsan_change_kernel_mask (SIG_BLOCK, 0);
  if (ptsan_program_mask (kernel) != kernel)
    ptsan_change_kernel_mask (SIG_SETMASK, ptsan_program_mask (kernel));
  ptsan_reveal_ignored (true);
  errno = saved_errno;
}

void
ptsan_signals_after_exec (void)
{
  int saved_errno = errno;
  ptsan_reveal_ignored (false);
  ptsan_set_program_mask (ptsan_change_kernel_mask (SIG_BLOCK, 0));
  errno = saved_errno;
}
