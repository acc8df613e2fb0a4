/* What a callback stores for a checked caller keeps its ID.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

static void
skip (char *text, char **next)
{
  *next = text + 9;
}

static void (*volatile step) (char *, char **) = skip;

int
main (void)
{
  char *next;
  step (calloc (1, 10), &next);
  int last = next[0];
  return last + next[1]; // BAD
}
