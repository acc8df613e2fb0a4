/* Unchecked code writes past the end through a nested pointer.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>

void clear_held (int **holder, int index);

int
main (void)
{
  int *numbers = calloc (3, sizeof *numbers);
  clear_held (&numbers, 2);
  clear_held (&numbers, 3); // BAD
  return 0;
}
