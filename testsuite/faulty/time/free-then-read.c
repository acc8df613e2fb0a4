/* A read of a block that was good before its free.  */
// expect: heap-use-after-free

#include <stdlib.h>

int
main (void)
{
  volatile int *p = calloc (1, sizeof *p);
  int before = *p;
  free ((void *)p);
  return before + *p; // BAD
}
