// A string from getenv has its own bounds.
// expect: global-buffer-overflow
#include <stdlib.h>
#include <string.h>

int
main (void)
{
  const char *path = getenv ("PATH");
  return path[strlen (path) + 1]; // BAD
}
