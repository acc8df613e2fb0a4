/* What the core needs to know about AArch64.  The contracts are those of
   ../x86_64/arch.h.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_ARCH_H
#define PTSAN_ARCH_H

/* A trampoline saves all that a handler may change.  */
#define PTSAN_HANDLER

void ptsan_call_from_service (void (*function) (void *), void *argument);
void ptsan_call_on_stack (void (*function) (void *), void *argument,
                          void *top);

PTSAN_INLINE long
ptsan_raw_syscall (long number, long a, long b, long c, long d, long e, long f)
{
  register long x8 __asm__("x8") = number;
  register long x0 __asm__("x0") = a;
  register long x1 __asm__("x1") = b;
  register long x2 __asm__("x2") = c;
  register long x3 __asm__("x3") = d;
  register long x4 __asm__("x4") = e;
  register long x5 __asm__("x5") = f;
  __asm__ volatile("svc #0"
                   : "+r"(x0)
                   : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5)
                   : "memory");
  return x0;
}

/* The processor ignores an address's top byte.  */
PTSAN_INLINE bool
ptsan_id_faults (unsigned id)
{
  return id & 0xff;
}

PTSAN_INLINE void
ptsan_spin_pause (void)
{
  __asm__ volatile("yield");
}

/* The code at CODE, after any "bti", "paciasp" or "pacibsp".  */
PTSAN_INLINE const uint32_t *
ptsan_aarch64_skip_landing (const void *code)
{
  const uint32_t *word = code;
  return word
         + ((*word & ~0xc0) == 0xd503241f || (*word & ~0x40) == 0xd503233f);
}

PTSAN_INLINE bool
ptsan_has_entry_mark (const void *function)
{
  return *ptsan_aarch64_skip_landing (function) == PTSAN_AARCH64_ENTRY_MARK;
}

PTSAN_INLINE bool
ptsan_has_return_mark (const void *return_address)
{
  return *(const uint32_t *)return_address == PTSAN_AARCH64_RETURN_MARK;
}

/* A stub is "adrp x16, PAGE; ldr x17, [x16, OFFSET]; add x16, x16, OFFSET",
   and then the jump.  */
PTSAN_INLINE const void *
ptsan_stub_target (const void *function)
{
  const uint32_t *code = ptsan_aarch64_skip_landing (function);
  if ((code[0] & 0x9f00001f) != 0x90000010
      || (code[1] & 0xffc003ff) != 0xf9400211
      || (code[2] & 0xffc003ff) != 0x91000210)
    return NULL;
  int64_t pages = ((int32_t)(code[0] << 8) >> 13) * 4 + (code[0] >> 29 & 3);
  uint64_t slot = ((uint64_t)code & ~0xfffUL) + pages * 0x1000
                  + (code[1] >> 10 & 0xfff) * 8;
  /* The slot's top bits may hold a signature.  */
  return ptsan_strip (*(void *const volatile *)slot);
}

/* The binder begins with "stp x16, x30, [sp, #-16]!".  */
PTSAN_INLINE bool
ptsan_is_lazy_binder (const void *target)
{
  return *ptsan_aarch64_skip_landing (target) == 0xa9bf7bf0;
}

/* What the distance at WORD leads to, or null if it is zero.  */
PTSAN_INLINE uint8_t *
ptsan_aarch64_follow (const uint8_t *word)
{
  int32_t distance = *(const ptsan_unaligned32 *)word;
  return distance ? (uint8_t *)word + distance : NULL;
}

PTSAN_INLINE uint8_t *
ptsan_callee_cache (const uint8_t *return_address)
{
  return ptsan_aarch64_follow (return_address + 8);
}

PTSAN_INLINE const uint8_t *
ptsan_check_site (const uint8_t *return_address)
{
  return ptsan_aarch64_follow (return_address + 8);
}

PTSAN_INLINE const void *
ptsan_check_resume (const uint8_t *return_address)
{
  return ptsan_aarch64_follow (return_address + 4);
}

#endif /* PTSAN_ARCH_H */
