/* A callback hands back a position in its unchecked caller's block, as a
   codecvt facet does, and the caller subtracts the block's start from it.  */
// expect: clean

#include <stdio.h>

long measure (void (*scan) (char *, char **));

static void
find_blank (char *text, char **next)
{
  while (*text != ' ')
    text++;
  *next = text;
}

int
main (void)
{
  printf ("%ld\n", measure (find_blank));
  return 0;
}
