/* stat is given room for a pointer, not for the structure.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>
#include <sys/stat.h>

int
main (void)
{
  struct stat *status = malloc (sizeof status);
  return stat (".", status); // BAD
}
