/* Unchecked code follows a nested pointer to a freed block.  */
// expect: heap-use-after-free
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>

int held_number (int **holder);

int
main (void)
{
  int *number = calloc (1, sizeof *number);
  int first = held_number (&number);
  free (number);
  return first + held_number (&number); // BAD
}
