/* A loop moves its array with realloc.  */
// expect: clean

#include <stdio.h>
#include <stdlib.h>

volatile int initial = 1;

int
main (void)
{
  int capacity = initial, *a = calloc (capacity, sizeof *a);
  for (int i = 1; i < 1000; i++)
    {
      if (i == capacity)
        {
          int *larger = realloc (a, (capacity *= 2) * sizeof *a);
          if (!larger)
            abort ();
          a = larger;
        }
      a[i] = a[i - 1] + i;
    }
  printf ("%d\n", a[999]);
  free (a);
}
