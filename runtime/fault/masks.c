/* The program's signal mask.
   SPDX-License-Identifier: MIT

   A fault while its signal is blocked kills the process, so the kernel never
   hears that the program blocks a fault signal.  A thread-local variable
   remembers it instead.  Masks are also restored where we cannot see, by
   siglongjmp, setcontext and the return from a handler.  So the variable
   counts only while the kernel blocks a marker, SIGSTKFLT, which Linux never
   raises: whatever restores an earlier mask removes the marker too.  */

#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "internal.h"

#define MARKER_BIT SIGNAL_BIT (SIGSTKFLT)
#define MANAGED_BITS (FAULT_BITS | MARKER_BIT)

/* The C library keeps the first two real-time signals unblocked for its own
   use.  */
#define RESERVED_BITS (SIGNAL_BIT (__SIGRTMIN) | SIGNAL_BIT (__SIGRTMIN + 1))

/* Which of the managed signals the program blocks; zero if it has not said,
   so that the marker stands only for itself.  */
static _Thread_local signal_bits managed_mask
    __attribute__ ((tls_model ("initial-exec")));

signal_bits
ptsan_change_kernel_mask (int how, signal_bits bits)
{
  signal_bits old = 0;
  syscall (SYS_rt_sigprocmask, how, &bits, &old, sizeof bits);
  return old;
}

/* The program's mask, given the kernel's BITS and a value of
   managed_mask.  */
static signal_bits
combine (signal_bits bits, signal_bits managed)
{
  return bits & MARKER_BIT && managed ? (bits & ~MARKER_BIT) | managed : bits;
}

signal_bits
ptsan_program_mask (signal_bits bits)
{
  return combine (bits, managed_mask);
}

/* Apply HOW with BITS, which decide about every managed signal, and return
   the program's old mask.  */
static signal_bits
change_with_managed (int how, signal_bits bits)
{
  signal_bits old_managed = managed_mask;
  managed_mask = how == SIG_UNBLOCK ? 0 : bits & MANAGED_BITS;
  if (managed_mask)
    bits = (bits & ~FAULT_BITS) | MARKER_BIT;
  return combine (ptsan_change_kernel_mask (how, bits), old_managed);
}

void
ptsan_set_program_mask (signal_bits bits)
{
  change_with_managed (SIG_SETMASK, bits);
}

/* Apply HOW with BITS to the program's mask, and return the old one.  */
static signal_bits
change_program_mask (int how, signal_bits bits)
{
  if (how == SIG_SETMASK || (bits & MANAGED_BITS) == MANAGED_BITS)
    return change_with_managed (how, bits);
  if (!(bits & MANAGED_BITS))
    return ptsan_program_mask (ptsan_change_kernel_mask (how, bits));

  signal_bits old
      = ptsan_program_mask (ptsan_change_kernel_mask (SIG_BLOCK, 0));
  ptsan_set_program_mask (how == SIG_BLOCK ? old | bits : old & ~bits);
  return old;
}

int
ptsan_sigmask (int how, const sigset_t *set, sigset_t *old)
{
  if (set && how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK)
    return EINVAL;
  if (old && !ptsan_can_write (old))
    return EFAULT;
  signal_bits previous
      = set ? change_program_mask (how, bits_of (set) & ~RESERVED_BITS)
            : change_program_mask (SIG_BLOCK, 0);
  if (old)
    set_bits (old, previous);
  return 0;
}

const sigset_t *
ptsan_mask_for_kernel (const sigset_t *set, sigset_t *copy)
{
  if (!set || !ptsan_can_read (set) || !(bits_of (set) & FAULT_BITS))
    return set;
  sigemptyset (copy);
  set_bits (copy, bits_of (set) & ~FAULT_BITS);
  return copy;
}

void
ptsan_call_with_mask (const struct sigaction *action, int number,
                      siginfo_t *info, ucontext_t *context)
{
  signal_bits interrupted = managed_mask;
  signal_bits mask = ptsan_program_mask (bits_of (&context->uc_sigmask))
                     | (bits_of (&action->sa_mask) & ~RESERVED_BITS);
  if (!(action->sa_flags & SA_NODEFER))
    mask |= SIGNAL_BIT (number);

  /* If the marker was blocked already, a jump out of the handler would leave
     the signal looking blocked for good.  */
  if (bits_of (&context->uc_sigmask) & MARKER_BIT)
    ptsan_change_kernel_mask (SIG_SETMASK, (mask & ~FAULT_BITS) | MARKER_BIT);
  else
    ptsan_set_program_mask (mask);

  /* The kernel, too, passes all three arguments to either sort of
     handler.  */
  action->sa_sigaction (number, info, context);
  managed_mask = interrupted;
}
