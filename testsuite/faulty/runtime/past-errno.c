// errno has its own bounds.
// expect: global-buffer-overflow
// stderr: 0 bytes after the 4-byte thread-local
#include <errno.h>

int
main (void)
{
  int *volatile number = &errno;
  number[0] = 0;
  return number[1]; // BAD
}
