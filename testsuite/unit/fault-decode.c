/* The x86-64 decoder agrees with the assembler about each instruction's
   length and address.  */
// target: x86_64
// sources: runtime/fault/x86_64/decode.c

#include "fault/x86_64/decode.h"
#include "unit.h"

/* The bytes of an instruction, after their number.  */
#define ASSEMBLE(text)                                                        \
  ({                                                                          \
    const uint8_t *bytes;                                                     \
    __asm__(".pushsection .rodata\n1: .byte 3f - 2f\n2: " text "\n3:\n"       \
            ".popsection\nlea 1b(%%rip), %0"                                  \
            : "=r"(bytes));                                                   \
    bytes;                                                                    \
  })

enum
{
  NONE = X86_NO_REGISTER
};

static struct x86_instruction
decode (const char *text, const uint8_t *assembled)
{
  struct x86_instruction insn;
  REQUIRE (ptsan_x86_decode (assembled + 1, &insn), "%s", text);
  REQUIRE (insn.length == assembled[0], "%s: %u bytes", text, insn.length);
  return insn;
}

#define ADDRESS(text, base_, index_, shift_, displacement_)                   \
  do                                                                          \
    {                                                                         \
      struct x86_instruction insn = decode (text, ASSEMBLE (text));           \
      REQUIRE (insn.base == base_ && insn.index == index_                     \
                   && insn.scale_shift == shift_                              \
                   && insn.displacement == displacement_,                     \
               "%s", text);                                                   \
    }                                                                         \
  while (0)

#define ACCESS(text, size_, is_write_)                                        \
  do                                                                          \
    {                                                                         \
      struct x86_instruction insn = decode (text, ASSEMBLE (text));           \
      struct x86_access access = ptsan_x86_access (&insn);                    \
      REQUIRE (access.size == size_ && access.is_write == is_write_, "%s",    \
               text);                                                         \
    }                                                                         \
  while (0)

#define REFUSED(text)                                                         \
  REQUIRE (!ptsan_x86_decode (ASSEMBLE (text) + 1,                            \
                              &(struct x86_instruction){ 0 }),                \
           "%s", text)

static void
test_addresses (void)
{
  ADDRESS ("mov (%%rax), %%ebx", 0, NONE, 0, 0);
  ADDRESS ("mov (%%r12), %%ebx", 12, NONE, 0, 0);
  ADDRESS ("mov (%%r13), %%ebx", 13, NONE, 0, 0);
  ADDRESS ("mov -8(%%rbp,%%r12,8), %%r9", 5, 12, 3, -8);
  ADDRESS ("mov 0x1234(,%%rcx,2), %%al", NONE, 1, 1, 0x1234);
  ADDRESS ("mov 16(%%rip), %%eax", NONE, NONE, 0, 16);
  ADDRESS ("lock cmpxchg16b 256(%%rsi)", 6, NONE, 0, 256);
  ADDRESS ("notrack jmp *8(%%rdx)", 2, NONE, 0, 8);
  ADDRESS ("fldt 1(%%rbx)", 3, NONE, 0, 1);
  ADDRESS ("pcmpistri $2, (%%r8,%%rdx), %%xmm1", 8, 2, 0, 0);
  ADDRESS ("pshufd $1, 32(%%rdi), %%xmm9", 7, NONE, 0, 32);
  ADDRESS ("crc32q (%%rdi), %%rax", 7, NONE, 0, 0);
  ADDRESS ("vpcmpeqb 32(%%rdi), %%ymm0, %%ymm1", 7, NONE, 0, 32);
  ADDRESS ("vpalignr $3, (%%r9,%%r10), %%ymm0, %%ymm1", 9, 10, 0, 0);
  ADDRESS ("rorx $3, 4(%%r15), %%eax", 15, NONE, 0, 4);
  ADDRESS ("vpcmpb $0, 128(%%r11), %%zmm16, %%k0", 11, NONE, 0, 2);
  ADDRESS ("vmovdqu64 129(%%rsi), %%zmm17", 6, NONE, 0, 129);
  ADDRESS ("vpgatherdd %%ymm1, (%%rax,%%ymm4,4), %%ymm0", 0, 4, 2, 0);
  ADDRESS ("vpscatterqq %%zmm0, (,%%zmm29)%{%%k1%}", NONE, 29, 0, 0);
}

static void
test_accesses (void)
{
  ACCESS ("movb $1, (%%rax)", 1, true);
  ACCESS ("movw $1, (%%rax)", 2, true);
  ACCESS ("movq $1, (%%rax)", 8, true);
  ACCESS ("addl $1000, (%%rax)", 4, true);
  ACCESS ("cmpl $1, (%%rax)", 4, false);
  ACCESS ("cmp %%rbx, (%%rax)", 8, false);
  ACCESS ("sub (%%rax), %%bx", 2, false);
  ACCESS ("testb $1, (%%rax)", 1, false);
  ACCESS ("testl $1000, (%%rax)", 4, false);
  ACCESS ("negl (%%rax)", 4, true);
  ACCESS ("divq (%%rax)", 8, false);
  ACCESS ("shlw $3, (%%rax)", 2, true);
  ACCESS ("movslq (%%rax), %%rax", 4, false);
  ACCESS ("movzwl (%%rax), %%eax", 2, false);
  ACCESS ("lock xadd %%eax, (%%rbx)", 4, true);
  ACCESS ("call *(%%rax)", 8, false);
  ACCESS ("rep stosq", 8, true);
  ACCESS ("repe cmpsb", 1, false);
  ACCESS ("movsd %%xmm0, (%%rax)", 8, true);
  ACCESS ("movups %%xmm0, (%%rax)", 16, true);
  ACCESS ("vmovdqu %%ymm0, (%%rax)", 32, true);
  ACCESS ("vmovdqu64 %%zmm0, (%%rax)", 64, true);
  ACCESS ("vmovdqu8 %%ymm16, (%%rax)%{%%k1%}", 0, true);
  ACCESS ("vmovdqu (%%rax), %%ymm0", 0, false);
  ACCESS ("imul $1000, (%%rax), %%eax", 0, false);
  ACCESS ("btl $3, (%%rax)", 0, false);
}

int
main (void)
{
  test_addresses ();
  test_accesses ();
  REFUSED ("mov %%fs:(%%rax), %%eax");
  REFUSED ("mov (%%eax), %%eax");
  REFUSED ("hlt");
  REFUSED ("syscall");
  REFUSED ("vzeroupper");
  return 0;
}
