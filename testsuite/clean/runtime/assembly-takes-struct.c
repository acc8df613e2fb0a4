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

  /* More structs than one request to the runtime takes.  */
  char many[4][2];
  struct job a = { 1, { text, many[0] } }, b = { 2, { text + 1, many[1] } },
             c = { 1, { text + 2, many[2] } },
             d = { 2, { text + 3, many[3] } };
  run_jobs (&a, &b, &c, &d);
  printf ("%c %.2s %c %.2s %td\n", *many[0], many[1], *many[2], many[3],
          d.cursors[0] - text);
  return 0;
}
