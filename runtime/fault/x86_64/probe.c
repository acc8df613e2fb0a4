/* Try an address that may be invalid.
   SPDX-License-Identifier: MIT

   Each probe's first instruction is the access, and the fault handler sends
   a probe that faults to probe_failed.  */

#include "../internal.h"

#define ROUTINE(name, body)                                                   \
  __asm__(".pushsection .text\n"                                              \
          ".globl " #name "\n"                                                \
          ".hidden " #name "\n"                                               \
          ".type " #name ", @function\n" #name ":\n"                          \
          ".cfi_startproc\n" body "\n"                                        \
          "ret\n"                                                             \
          ".cfi_endproc\n"                                                    \
          ".size " #name ", . - " #name "\n"                                  \
          ".popsection")

ROUTINE (ptsan_can_read, "cmpb $0, (%rdi); mov $1, %eax");
ROUTINE (ptsan_can_write, "lock orb $0, (%rdi); mov $1, %eax");

static bool
probe_failed (void)
{
  return false;
}

bool
ptsan_fail_probe (ucontext_t *context)
{
  greg_t *pc = &context->uc_mcontext.gregs[REG_RIP];
  if (*pc != (greg_t)ptsan_can_read && *pc != (greg_t)ptsan_can_write)
    return false;
  *pc = (greg_t)probe_failed;
  return true;
}
