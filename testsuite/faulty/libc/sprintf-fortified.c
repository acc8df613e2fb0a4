/* The report comes before a fortified sprintf aborts.  */
// expect: stack-buffer-overflow
// flags: -O2 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -w

#define _GNU_SOURCE
#include <stdio.h>

int
main (void)
{
  char digits[4];
  volatile int number = 1000;
  sprintf (digits, "%d", number); // BAD
  return puts (digits);
}
