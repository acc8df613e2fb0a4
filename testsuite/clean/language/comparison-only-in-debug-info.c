/* Once the loop is gone, only the debugger needs the comparison where it was
   written.  */
// expect: clean
// levels: -O1 -O2

#include <stdio.h>

static __attribute__ ((noipa)) void
compare (int *left, int *right)
{
  int same = left == right, sum = 0;
  for (int i = 0; i < 40; i++)
    sum += same;
  puts ("compared");
  if (sum)
    puts ("same");
}

int
main (void)
{
  int first = 1, second = 2;
  compare (&first, &second);
  compare (&first, &first);
  return 0;
}
