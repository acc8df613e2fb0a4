/* A struct is passed by value from a block that holds only part of it.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

struct row
{
  long cells[6];
};
volatile int size = sizeof (struct row);

__attribute__ ((noipa)) static long
first (struct row row)
{
  return row.cells[0];
}

int
main (void)
{
  struct row *whole = calloc (size, 1), *part = calloc (size - 1, 1);
  long sum = first (*whole);
  return sum + first (*part); // BAD
}
