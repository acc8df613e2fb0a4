/* Unchecked code finds the pointers of a struct that it gets by value spelled
   as its other arguments are.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$

#include "struct-by-value.h"

#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  char *block = calloc (1, 20);
  struct slice *slice = malloc (sizeof *slice);
  *slice = (struct slice){ 'x', { block + 3, block + 9 } };
  printf ("%ld\n", mark (block, *slice));
  printf ("%c\n", *slice->ends[0]);
  free (slice);
  free (block);
  return 0;
}
