/* An index so large that the sum is a valid pointer to another block.  */
// expect: heap-buffer-overflow

#include <stdint.h>
#include <stdlib.h>

int
main (void)
{
  volatile char *first = malloc (8), *second = malloc (8);
  volatile long index = (uintptr_t)second + -(uintptr_t)first;
  second[0] = 1;
  first[index] = 2; // BAD
  return 0;
}
