/* %n stores an int in a short.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdio.h>

int
main (void)
{
  short count;
  printf ("a%hn", &count);
  printf ("b%n", &count); // BAD
  return 0;
}
