/* A switch and a goto enter blocks past their declarations, again and again.
 */
// expect: clean

#include <stdio.h>

int *volatile kept;

__attribute__ ((noipa)) static int
set (int *place, int value)
{
  kept = place;
  return *place = value;
}

int
main (void)
{
  int sum = 0;
  for (int i = 0; i < 9; i++)
    {
      switch (i % 3)
        {
          int shared;
        case 0:
          sum += set (&shared, i);
          break;
        case 1:
          set (&shared, 2 * i);
          sum += *kept;
        }
      if (i & 1)
        goto inside;
      {
        int inner[2];
        sum += set (inner, 5);
      inside:
        set (inner + 1, i);
        sum += *kept;
      }
    }
  printf ("%d\n", sum);
}
