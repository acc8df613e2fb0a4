/* Try an address that may be invalid.
   SPDX-License-Identifier: MIT

   A probe leaves the stack alone, and the fault handler sends one that faults
   to probe_failed.  */

#include "internal.h"

#define ROUTINE(name, body)                                                   \
  __asm__(".pushsection .text\n"                                              \
          ".globl " #name "\n"                                                \
          ".hidden " #name "\n"                                               \
          ".type " #name ", @function\n" #name ":\n"                          \
          ".cfi_startproc\n" body "\n"                                        \
          "ret\n" #name "_end:\n"                                             \
          ".cfi_endproc\n"                                                    \
          ".size " #name ", . - " #name "\n"                                  \
          ".popsection")

#if defined __x86_64__
ROUTINE (ptsan_can_read, "cmpb $0, (%rdi); mov $1, %eax");
ROUTINE (ptsan_can_write, "lock orb $0, (%rdi); mov $1, %eax");
#elif defined __aarch64__
ROUTINE (ptsan_can_read, "ldrb w1, [x0]; mov w0, #1");
ROUTINE (ptsan_can_write, "1: ldxrb w1, [x0]; stxrb w2, w1, [x0];"
                          "cbnz w2, 1b; mov w0, #1");
#endif

extern const char ptsan_can_read_end[] __attribute__ ((visibility ("hidden")));
extern const char ptsan_can_write_end[]
    __attribute__ ((visibility ("hidden")));

static bool
probe_failed (void)
{
  return false;
}

bool
ptsan_fail_probe (ucontext_t *context)
{
  uintptr_t pc = (uintptr_t)ptsan_context_pc (context);
  if (!(pc >= (uintptr_t)ptsan_can_read && pc < (uintptr_t)ptsan_can_read_end)
      && !(pc >= (uintptr_t)ptsan_can_write
           && pc < (uintptr_t)ptsan_can_write_end))
    return false;
  ptsan_set_context_pc (context, probe_failed);
  return true;
}
