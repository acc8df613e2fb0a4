/* A struct is returned into the element after an array.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

struct row
{
  long cells[6];
} * rows;
volatile int count = 2;

__attribute__ ((noipa)) static struct row
make (void)
{
  return (struct row){ { 1 } };
}

int
main (void)
{
  rows = malloc (count * sizeof *rows);
  rows[count - 1] = make ();
  rows[count] = make (); // BAD
  return 0;
}
