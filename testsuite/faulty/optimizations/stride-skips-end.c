/* A loop tests for an end that its stride steps over.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

__attribute__ ((noipa)) static long
even_sum (const int *p, const int *end)
{
  long sum = 0;
  for (; p != end; p += 2)
    sum += *p; // BAD
  return sum;
}

int
main (void)
{
  int *values = calloc (9, sizeof *values);
  long sum = even_sum (values, values + 8);
  return sum + even_sum (values, values + 9);
}
