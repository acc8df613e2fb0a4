/* The distance between two objects is no index of either.  The optimizers
   would make the sum "second" itself.  */
// expect: heap-buffer-overflow
// levels: -O0
// stderr: distance between two objects

#include <stddef.h>
#include <stdlib.h>

int
main (void)
{
  int *first = calloc (4, sizeof *first), *second = calloc (4, sizeof *second);
  ptrdiff_t distance = second - first;
  int *beyond = first + distance;
  *beyond = 1; // BAD
  free (first);
  free (second);
}
