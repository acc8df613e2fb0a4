/* One of a loop's arrays is known by an integer.  GCC steps that, and reaches
   the other array by the distance between them.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$
// levels: -O1 -O2 -O3

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

unsigned char weights[256];

static __attribute__ ((noipa)) int
distance (const uintptr_t *handle, const char *other, int count)
{
  const char *first = (const char *)*handle + 8;
  int sum = 0;
  for (int i = 0; i < count; i++)
    sum += weights[(unsigned char)(other[i] ^ first[i])];
  return sum;
}

int
main (void)
{
  uintptr_t handle = (uintptr_t)calloc (1, 132);
  char *other = calloc (1, 124);
  weights[0] = 1;
  printf ("%d\n", distance (&handle, other, 124));
  free ((void *)handle);
  free (other);
  return 0;
}
