/* A count of zero, less one, makes a range that wraps around.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

__attribute__ ((noipa)) static void
shift (long *a, size_t count)
{
  for (size_t i = 0; i < count - 1; i++)
    a[i] += i; // BAD
}

int
main (void)
{
  long *a = calloc (4, sizeof *a);
  shift (a, 5);
  shift (a, 0);
  return 0;
}
