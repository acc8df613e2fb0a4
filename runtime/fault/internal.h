/* What the parts of the fault handler share.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_FAULT_INTERNAL_H
#define PTSAN_FAULT_INTERNAL_H

#include <stdint.h>
#include <ucontext.h>

#include "fault.h"

/* A set of signals as the kernel has it: the first word of a sigset_t.  */
typedef uint64_t signal_bits;

#define SIGNAL_BIT(number) ((signal_bits)1 << ((number)-1))
#define FAULT_BITS (SIGNAL_BIT (SIGSEGV) | SIGNAL_BIT (SIGBUS))

static inline signal_bits
bits_of (const sigset_t *set)
{
  return set->__val[0];
}

static inline void
set_bits (sigset_t *set, signal_bits bits)
{
  set->__val[0] = bits;
}

/* handler.c  */

void ptsan_handle_fault (int number, siginfo_t *info, void *context);

/* actions.c  */

/* The C library's sigaction, under a name that nobody interposes.  */
extern int __sigaction (int, const struct sigaction *, struct sigaction *);

/* Put our handler in front of the present actions, unless it is there.  */
void ptsan_take_over_actions (void);

/* Store the program's action for a fault signal that is being delivered,
   and reset that if it was for one delivery.  */
void ptsan_action_to_deliver (int number, struct sigaction *action);

/* Have the kernel ignore the fault signals that the program ignores, if
   REVEAL; otherwise undo that.  */
void ptsan_reveal_ignored (bool reveal);

/* masks.c  */

/* Change the kernel's mask for this thread, and return the old one.  */
signal_bits ptsan_change_kernel_mask (int how, signal_bits bits);

/* The mask that the program believes in while the kernel's is BITS.  */
signal_bits ptsan_program_mask (signal_bits bits);

/* Make BITS the program's mask.  */
void ptsan_set_program_mask (signal_bits bits);

/* Call the program's handler ACTION with the mask that it asks for.  */
void ptsan_call_with_mask (const struct sigaction *action, int number,
                           siginfo_t *info, ucontext_t *context);

/* stack.c  */

/* Return the lowest address of a new signal stack, or null.  */
void *ptsan_map_signal_stack (void);
void ptsan_unmap_signal_stack (void *stack);

/* Make STACK this thread's, until the second function unmaps it.  */
void ptsan_use_signal_stack (void *stack);
void ptsan_release_signal_stack (void);

/* Give this thread a signal stack if it has none.  */
void ptsan_provide_signal_stack (void);

/* probe.c  */

/* If the fault in CONTEXT is in ptsan_can_read or ptsan_can_write, have that
   return false, and return true.  */
bool ptsan_fail_probe (ucontext_t *context);

/* check.c  */

/* Report the access of the instruction at PC to the tagged ADDRESS if it is
   certainly wrong.  SIZE is zero for a vector read, or if it is not known.  */
void ptsan_check_faulted_access (uint64_t address, size_t size, bool is_write,
                                 const void *pc);

/* The same, for an access all of whose bytes are needed.  */
void ptsan_check_faulted_range (uint64_t address, size_t size, bool is_write,
                                const void *pc);

/* Strip *PLACE if it is tagged, and say whether it was.  */
bool ptsan_strip_for_good (uint64_t *place);

/* Each architecture has these.  */

/* If the fault in CONTEXT came from following a tagged pointer, check the
   access, arrange that it is made when the handler returns, and return true.
   Otherwise leave CONTEXT at the program's instruction that faulted.  */
bool ptsan_resume_access (const siginfo_t *info, ucontext_t *context);

const void *ptsan_context_pc (const ucontext_t *context);
void ptsan_set_context_pc (ucontext_t *context, const void *pc);

#endif /* PTSAN_FAULT_INTERNAL_H */
