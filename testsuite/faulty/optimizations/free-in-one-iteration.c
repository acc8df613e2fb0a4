/* A callee frees the array in the middle of a loop.  */
// expect: heap-use-after-free

#include <stdlib.h>

__attribute__ ((noinline)) static void
drop_if (int *a, int condition)
{
  if (condition)
    free (a);
}

__attribute__ ((noipa)) static int
total (int *a, int count, int when)
{
  int sum = 0;
  for (int i = 0; i < count; i++)
    {
      sum += a[i]; // BAD
      drop_if (a, i == when);
    }
  return sum;
}

int
main (void)
{
  int sum = total (calloc (9, sizeof (int)), 9, 8);
  return sum + total (calloc (9, sizeof (int)), 9, 7);
}
