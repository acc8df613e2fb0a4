/* A stream is used after fclose.  */
// expect: heap-use-after-free
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdio.h>

int
main (void)
{
  FILE *file = fopen ("/dev/null", "w");
  fclose (file);
  return fputs ("late", file); // BAD
}
