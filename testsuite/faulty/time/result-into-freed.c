/* A call frees the block that its result is assigned to.  */
// expect: heap-use-after-free

#include <stdlib.h>

struct row
{
  long cells[6];
};

__attribute__ ((noipa)) static struct row
consume (struct row *row)
{
  struct row copy = *row;
  free (row);
  return copy;
}

__attribute__ ((noipa)) static void
renew (struct row *row)
{
  *row = consume (row); // BAD
}

int
main (void)
{
  renew (calloc (1, sizeof (struct row)));
  return 0;
}
