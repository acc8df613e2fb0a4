/* The byte after a block whose size is not a multiple of anything.  */
// expect: heap-buffer-overflow
// stderr: WRITE of size 1, 0 bytes after the 13-byte

#include <stdlib.h>

volatile int size = 13;

int
main (void)
{
  volatile char *block = malloc (size);
  block[size - 1] = 1;
  block[size] = 1; // BAD
  return 0;
}
