/* Code that is linked in without checks follows and compares the pointers in a
   local struct, and takes no fault.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$

#include <stdio.h>

#include "assembly-takes-struct.h"

int
main (void)
{
  char text[] = "abcdefgh", copy[sizeof text];
  struct job job = { sizeof text, { text, copy } };
  printf ("%d ", run_job (&job, text));
  printf ("%s %td\n", copy, job.cursors[1] - copy);
  return 0;
}
