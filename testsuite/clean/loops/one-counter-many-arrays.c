/* The optimizers address several arrays from one induction variable.  */
// expect: clean
// levels: -O2 -O3 -Os

#include <stdio.h>
#include <stdlib.h>

static long global[50];

__attribute__ ((noipa)) static long *
mix (long *out, const long *a, const long *b, const long *end)
{
  while (a != end)
    *out++ = *a++ * 3 + *b++;
  return out;
}

int
main (void)
{
  long local[50], *heap = malloc (sizeof local);
  for (int i = 0; i < 50; i++)
    global[i] = local[49 - i] = i;
  long *end = mix (heap, local, global, local + 50);
  printf ("%td %ld %ld\n", end - heap, heap[0], end[-1]);
  free (heap);
}
