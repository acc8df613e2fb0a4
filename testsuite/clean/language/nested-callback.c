/* The C library calls a nested function that uses its parent's variables.  */
// expect: clean
// flags: -Wl,-z,execstack

#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  int ranks[4] = { 30, 10, 40, 20 }, order[4] = { 0, 1, 2, 3 };
  int compare (const void *a, const void *b)
  {
    return ranks[*(const int *)a] - ranks[*(const int *)b];
  }
  qsort (order, 4, sizeof *order, compare);
  printf ("%d %d %d %d\n", order[0], order[1], order[2], order[3]);
}
