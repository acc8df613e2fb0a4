/* getline has moved the buffer that an old pointer points to.  */
// expect: heap-use-after-free
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  FILE *file = tmpfile ();
  fprintf (file, "%500000d\n", 1);
  rewind (file);
  size_t size = 4;
  char *line = malloc (size), *volatile old = line;
  void *volatile neighbour = malloc (100000);
  getline (&line, &size, file);
  return old[0]; // BAD
}
