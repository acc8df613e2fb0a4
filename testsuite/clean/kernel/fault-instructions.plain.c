#include <stdio.h>

/* Run TEXT with WORDS in rbx and r12, and print what it leaves in rax.  */
#define SHOW(text)                                                            \
  do                                                                          \
    {                                                                         \
      long result = 7;                                                        \
      register long *copy __asm__("r12") = words;                             \
      long *base = words;                                                     \
      __asm__ volatile("lea -128(%%rsp), %%rsp\n" text                        \
                       "\nlea 128(%%rsp), %%rsp"                              \
                       : "+a"(result), "+b"(base), "+r"(copy)                 \
                       :                                                      \
                       : "rcx", "rdx", "rsi", "rdi", "r8", "xmm0", "xmm1",    \
                         "xmm2", "memory", "cc");                             \
      printf ("%lx %d\n", result, base == words && copy == words);            \
    }                                                                         \
  while (0)

static void
run_general (long *words)
{
  SHOW ("mov %%rbx, %%rax; mov 8(%%rax), %%rax");
  SHOW ("mov $3, %%esi; mov (%%r12,%%rsi,8), %%rsi; mov %%rsi, %%rax");
  SHOW ("mov $8, %%edi; add 8(%%rdi,%%rbx), %%rax");
  SHOW ("mov 16(,%%rbx), %%ah");
  SHOW ("stc; adcq $1000, 24(%%rbx); setz %%al");
  SHOW ("mov %%rbx, (%%rbx); cmp %%r12, (%%r12); sete %%al; movq $0, (%%rbx)");
  SHOW ("xchg %%rbx, %%rbp; mov 32(%%rbp), %%rax; xchg %%rbx, %%rbp");
  SHOW ("mulq 40(%%rbx)");
  SHOW ("lock xadd %%rax, 48(%%r12)");
  SHOW ("fildl 8(%%rbx); fistpl 56(%%rbx)");
  SHOW ("movdqa 16(%%rbx), %%xmm0; movups %%xmm0, 65(%%r12)");
}

static void
run_stack (long *words)
{
  SHOW ("push 8(%%rbx); pop 88(%%rbx)");
  SHOW ("call *504(%%rbx)");
  SHOW ("lea 1f(%%rip), %%rcx; mov %%rcx, (%%rbx); jmp *(%%rbx);"
        "inc %%rax; 1: movq $0, (%%rbx)");
  SHOW ("mov %%rsp, (%%rbx); cmp (%%rbx), %%rsp; sete %%al; push %%rax;"
        "mov (%%rbx), %%rsp; movq $0, (%%rbx)");
}

static void
run_strings (long *words)
{
  SHOW ("lea 8(%%rbx), %%rsi; lea 96(%%rbx), %%rdi; mov $20, %%ecx;"
        "rep movsb; sub %%rbx, %%rdi; sub %%rbx, %%rsi; lea (%%rdi,%%rsi), "
        "%%rax");
  SHOW ("lea 144(%%rbx), %%rdi; mov $3, %%ecx; std; rep stosq; cld;"
        "sub %%rbx, %%rdi; mov %%rdi, %%rax");
  SHOW ("mov %%rbx, %%rdi; mov $2, %%al; mov $-1, %%rcx; repne scasb;"
        "mov %%rcx, %%rax");
}

static void
run_avx2 (long *words)
{
  SHOW ("vmovdqu 160(%%rbx), %%ymm0; vpaddq 8(%%r12), %%ymm0, %%ymm0;"
        "vmovdqu %%ymm0, 192(%%r12)");
  SHOW ("mov $5, %%esi; andn 168(%%rbx), %%rsi, %%rdi; mov %%rdi, %%rax");
  SHOW ("vpcmpeqd %%ymm1, %%ymm1, %%ymm1; vpsrld $29, %%ymm1, %%ymm2;"
        "vpgatherdd %%ymm1, 4(%%r12,%%ymm2,4), %%ymm0; vmovq %%xmm0, %%rax");
  SHOW ("vpcmpeqd %%ymm1, %%ymm1, %%ymm1; vmovq %%rbx, %%xmm2;"
        "vpbroadcastq %%xmm2, %%ymm2; vpgatherqq %%ymm1, 16(,%%ymm2), %%ymm0;"
        "vmovq %%xmm0, %%rax; vmovq %%xmm2, %%rbx");
}

static void
run_avx512 (long *words)
{
  SHOW ("vmovdqu64 64(%%r12), %%zmm0; mov $0x1d, %%ecx; kmovd %%ecx, %%k1;"
        "vmovdqu8 %%zmm0, 256(%%rbx)%{%%k1%}");
  SHOW ("vpbroadcastq %%rbx, %%zmm25; kxnorw %%k1, %%k1, %%k1;"
        "vpgatherqq 24(,%%zmm25), %%zmm0%{%%k1%}; vmovq %%xmm0, %%rax;"
        "vmovq %%xmm25, %%rbx");
}

void
run_instructions (long **holder)
{
  run_general (*holder);
  run_stack (*holder);
  run_strings (*holder);
  if (__builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("bmi"))
    run_avx2 (*holder);
  if (__builtin_cpu_supports ("avx512bw"))
    run_avx512 (*holder);
}
