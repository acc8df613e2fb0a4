/* What the core needs to know about x86-64.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_ARCH_H
#define PTSAN_ARCH_H

#include "../../leb128.h"

/* Marks the handler of a service.  It saves just the registers that it uses,
   so its trampoline has only the argument registers to look after.  */
#define PTSAN_HANDLER __attribute__ ((no_caller_saved_registers))

/* Call FUNCTION (ARGUMENT), which may use any register and the C library,
   from a handler.  */
void ptsan_call_from_service (void (*function) (void *), void *argument);

/* Call FUNCTION (ARGUMENT) on the stack that ends at TOP.  Unwinding leads
   back to the caller's stack.  */
void ptsan_call_on_stack (void (*function) (void *), void *argument,
                          void *top);

/* A system call that needs neither relocations nor errno.  A failure is a
   small negative number.  */
PTSAN_INLINE long
ptsan_raw_syscall (long number, long a, long b, long c, long d, long e, long f)
{
  register long r10 __asm__("r10") = d;
  register long r8 __asm__("r8") = e;
  register long r9 __asm__("r9") = f;
  __asm__ volatile("syscall"
                   : "+a"(number)
                   : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9)
                   : "rcx", "r11", "memory");
  return number;
}

/* Whether following a pointer with ID, which is not 0, raises a signal.  */
PTSAN_INLINE bool
ptsan_id_faults (unsigned id)
{
  (void)id;
  return true;
}

PTSAN_INLINE void
ptsan_spin_pause (void)
{
  __asm__ volatile("pause");
}

/* Whether the code at CODE begins with the four bytes of WORD.  Code may end
   with its mapping, so the first byte decides whether the rest is read.  */
PTSAN_INLINE bool
ptsan_x86_begins_with (const uint8_t *code, uint32_t word)
{
  return code[0] == (uint8_t)word && *(const ptsan_unaligned32 *)code == word;
}

PTSAN_INLINE const uint8_t *
ptsan_x86_skip_endbr (const uint8_t *code)
{
  return ptsan_x86_begins_with (code, 0xfa1e0ff3) ? code + 4 : code;
}

PTSAN_INLINE bool
ptsan_has_entry_mark (const void *function)
{
  return ptsan_x86_begins_with (ptsan_x86_skip_endbr (function),
                                PTSAN_X86_ENTRY_MARK);
}

PTSAN_INLINE bool
ptsan_has_return_mark (const void *return_address)
{
  return ptsan_x86_begins_with (return_address, PTSAN_X86_RETURN_MARK);
}

/* If FUNCTION is a stub that jumps through a slot, as those of the PLT do,
   return what the slot holds, else null.  */
PTSAN_INLINE const void *
ptsan_stub_target (const void *function)
{
  const uint8_t *code = ptsan_x86_skip_endbr (function);
  if (code[0] == 0xf2) /* The bnd prefix.  */
    code++;
  if (code[0] != 0xff || code[1] != 0x25)
    return NULL;
  int32_t distance = *(const ptsan_unaligned32 *)(code + 2);
  return (const void *)*(const volatile ptsan_unaligned64 *)(code + 6
                                                             + distance);
}

/* Whether TARGET, from a stub's slot, is the code that asks the dynamic
   linker to fill that slot: a push and then a jump.  */
PTSAN_INLINE bool
ptsan_is_lazy_binder (const void *target)
{
  const uint8_t *code = ptsan_x86_skip_endbr (target);
  return code[0] == 0x68 && (code[5] == 0xe9 || code[5] == 0xf2);
}

/* The cache byte of the call to __ptsan_leaveN that returns to
   RETURN_ADDRESS, or null for an indirect call.  */
PTSAN_INLINE uint8_t *
ptsan_callee_cache (const uint8_t *return_address)
{
  if (*return_address != 0x0f)
    return NULL;
  int32_t distance = *(const ptsan_unaligned32 *)(return_address + 3);
  return (uint8_t *)return_address + 7 + distance;
}

/* The jump that follows the call of a check, which returns to
   RETURN_ADDRESS.  */
PTSAN_INLINE const uint8_t *
ptsan_x86_jump_back (const uint8_t *return_address)
{
  return *return_address == 0xe9 ? return_address : return_address + 2;
}

/* Where the instruction that ends at END jumps to, or calls.  */
PTSAN_INLINE const uint8_t *
ptsan_x86_target (const uint8_t *end)
{
  return end + (int32_t) * (const ptsan_unaligned32 *)(end - 4);
}

/* The site record of the check that returns to RETURN_ADDRESS.  */
PTSAN_INLINE const uint8_t *
ptsan_check_site (const uint8_t *return_address)
{
  const uint8_t *word = ptsan_x86_target (return_address) + 6;
  const uint8_t *offset = ptsan_x86_jump_back (return_address) + 5;
  return word + (int32_t) * (const ptsan_unaligned32 *)word
         + ptsan_read_number (&offset);
}

/* Where the hot path goes on after that call.  */
PTSAN_INLINE const void *
ptsan_check_resume (const uint8_t *return_address)
{
  return ptsan_x86_target (ptsan_x86_jump_back (return_address) + 5);
}

#endif /* PTSAN_ARCH_H */
