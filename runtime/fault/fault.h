/* The fault handler, and the view of signals that it leaves to the program.
   SPDX-License-Identifier: MIT

   Code that follows a tagged pointer raises SIGSEGV or SIGBUS, the "fault
   signals".  Our handler therefore stays installed and unblocked, and the
   functions here keep up the appearance that the program owns them.  They take
   plain pointers, and are async-signal-safe where their models are.  */

#ifndef PTSAN_FAULT_FAULT_H
#define PTSAN_FAULT_FAULT_H

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>

/* Install the handler.  The core's start-up calls this.  */
void ptsan_fault_init (void);

/* From now on perform accesses without checking them, as a processor that
   ignores IDs would.  */
void ptsan_stand_in_for_hardware (void);

static inline bool
ptsan_is_fault_signal (int number)
{
  return number == SIGSEGV || number == SIGBUS;
}

/* Do as sigaction, pthread_sigmask and sigaltstack.  */
int ptsan_sigaction (int number, const struct sigaction *action,
                     struct sigaction *old);
int ptsan_sigmask (int how, const sigset_t *set, sigset_t *old);
int ptsan_sigaltstack (const stack_t *stack, stack_t *old);

/* Do as pthread_create.  */
int ptsan_create_thread (pthread_t *thread, const pthread_attr_t *attributes,
                         void *(*start) (void *), void *argument);

/* Return a mask like SET that lets the fault signals through, using *COPY if
   need be.  Null stays null.  */
const sigset_t *ptsan_mask_for_kernel (const sigset_t *set, sigset_t *copy);

/* Around an exec, give the kernel the program's wish to block or ignore the
   fault signals, for the new program to inherit.  Both preserve errno.  */
void ptsan_signals_before_exec (void);
void ptsan_signals_after_exec (void);

/* Whether the byte at ADDRESS can be read, or written.  The answer "no" costs
   a fault.  */
bool ptsan_can_read (const void *address);
bool ptsan_can_write (void *address);

#endif /* PTSAN_FAULT_FAULT_H */
