/* A loop that the optimizers turn into a call of memset.  */
// expect: heap-buffer-overflow
// levels: -O2 -O3

#include <stdlib.h>

__attribute__ ((noipa)) static void
zero (int *a, int count)
{
  for (int i = 0; i < count; i++)
    a[i] = 0; // BAD
}

int
main (void)
{
  int *a = malloc (100 * sizeof *a);
  zero (a, 100);
  zero (a, 101);
  return 0;
}
