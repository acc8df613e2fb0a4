/* A signed counter steps over the value that would end its loop.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

__attribute__ ((noipa)) static void
mark (char *marks, int count)
{
  for (int i = 0; i != count; i += 4)
    marks[i] = 1; // BAD
}

int
main (void)
{
  char *marks = malloc (18);
  mark (marks, 16);
  mark (marks, 18);
  return 0;
}
