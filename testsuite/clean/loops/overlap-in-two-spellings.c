/* A vectorized loop sees that a tagged and a plain pointer overlap.  */
// expect: clean
// levels: -O3

#include <stdio.h>

int *unchecked_address (void);
int values[64] = { 1 };

__attribute__ ((noipa)) static void
step (int *to, const int *from, int count)
{
  for (int i = 0; i < count; i++)
    to[i] = from[i] + 1;
}

int
main (void)
{
  step (values + 1, unchecked_address (), 63);
  printf ("%d\n", values[63]);
}
