/* A comparison function's arguments have the bounds of the array.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>

static int
compare (const void *a, const void *b)
{
  return ((const int *)a)[1] - ((const int *)b)[1]; // BAD
}

int
main (void)
{
  int values[] = { 2, 1 };
  qsort (values, 2, sizeof *values, compare);
  return 0;
}
