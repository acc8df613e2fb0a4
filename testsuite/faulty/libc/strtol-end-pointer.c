/* The end pointer of strtol has the bounds of the text.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>

int
main (void)
{
  char text[] = "12", *end;
  strtol (text, &end, 10);
  end[0] = 0;
  return end[1]; // BAD
}
