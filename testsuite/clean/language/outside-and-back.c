/* A pointer may leave its object as long as the access does not.  */
// expect: clean

#include <stdio.h>

static int table[3] = { 1, 2, 3 };

__attribute__ ((noipa)) static int
from_one (const int *a, int count)
{
  int sum = a[1];
  for (int i = 2; i <= count; i++)
    sum += a[i];
  return sum;
}

__attribute__ ((noipa)) static int
backwards (const int *end)
{
  return end[-1] + end[-3];
}

int
main (void)
{
  int *volatile start = table;
  printf ("%d %d\n", from_one (start - 1, 3), backwards (start + 3));
}
