/* A precision that is named by position exceeds an unterminated string.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int
main (void)
{
  char *text = memcpy (malloc (3), "abc", 3);
  printf ("%2$.*1$s\n", 3, text);
  printf ("%2$.*1$s\n", 4, text); // BAD
  return 0;
}
