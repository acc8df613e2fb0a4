/* A variable that begins on demand keeps one ID, whichever case comes first,
   and gives it back.  */
// expect: clean
// options: print_stats=1
// stderr: objects without an ID: 0$

#include <stdio.h>

#include "variables-on-demand.h"

int
main (void)
{
  static const char *const programs[]
      = { "", "a!", "c!k!b!a!k!", "a!r!c!b!b!k!" };
  long sum = 0;
  for (int i = 0; i < 100000; i++)
    sum += interpret (programs[i % 4]);
  printf ("%ld\n", sum);
  return 0;
}
