struct span
{
  long *begin, *end;
};

long
exercise (struct span *span)
{
  long *p = span->begin, total = 0, a, b;
  while (p != span->end)
    {
      __asm__ volatile("ldr %0, [%1], #8" : "=&r"(a), "+r"(p));
      total += a;
    }
  __asm__ volatile("ldp %0, %1, [%2, #-16]!" : "=&r"(a), "=&r"(b), "+r"(p));
  total += a * b + (span->end - p);

  p = span->begin;
  __asm__ volatile("ldr %0, [%0, #8]" : "=r"(a) : "0"(p));
  __asm__ volatile("ldr %0, [%1, %2]" : "=&r"(b) : "r"(24L), "r"(p));
  total += a * b;
  __asm__ volatile("ldr %0, [%1, %w2, sxtw #3]"
                   : "=&r"(a)
                   : "r"(span->end), "r"(-3));
  __asm__ volatile("stp %1, %2, [%0, #112]\n"
                   "ld1 {v0.2d}, [%0]\n"
                   "str q0, [%0, #32]"
                   :
                   : "r"(p), "r"(a), "r"(b)
                   : "v0", "memory");
  total += __atomic_fetch_add (p + 7, 5, __ATOMIC_SEQ_CST);
  __asm__ volatile("1: ldxr %0, [%2]; add %0, %0, #1; stxr %w1, %0, [%2];"
                   "cbnz %w1, 1b"
                   : "=&r"(a), "=&r"(b), "+r"(p)
                   :
                   : "memory");
  return total + a;
}
