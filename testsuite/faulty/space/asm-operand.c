/* A memory operand of an asm is checked.  */
// expect: heap-buffer-overflow
// target: x86_64

#include <stdlib.h>

volatile int count = 3;

int
main (void)
{
  int *values = calloc (count, sizeof *values);
  __asm__ volatile("incl %0" : "+m"(values[count - 1]));
  __asm__ volatile("incl %0" : "+m"(values[count])); // BAD
  return 0;
}
