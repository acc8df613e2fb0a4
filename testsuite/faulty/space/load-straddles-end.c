/* A load that starts inside its block and ends outside.  */
// expect: heap-buffer-overflow
// stderr: READ of size 4

#include <stdlib.h>

typedef int loose_int __attribute__ ((aligned (1)));
volatile int size = 9;

int
main (void)
{
  char *block = calloc (size, 1);
  int sum = *(volatile loose_int *)(block + 5);
  return sum + *(volatile loose_int *)(block + 6); // BAD
}
