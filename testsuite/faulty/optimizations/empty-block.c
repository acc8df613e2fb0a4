/* A block of no bytes has no first element.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

__attribute__ ((noipa)) static void
fill (char *a, int count)
{
  for (int i = 0; i < count; i++)
    a[i] = i; // BAD
}

int
main (void)
{
  char *empty = malloc (0);
  fill (empty, 0);
  fill (empty, 1);
  return 0;
}
