/* sprintf writes one byte more than fits.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdio.h>

int
main (void)
{
  char digits[4];
  sprintf (digits, "%d", 999);
  sprintf (digits, "%d", 1000); // BAD
  return 0;
}
