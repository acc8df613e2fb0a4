/* sscanf stores a word that is longer than its buffer.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  char *word = malloc (4);
  sscanf ("one", "%4s", word);
  sscanf ("four", "%4s", word); // BAD
  return 0;
}
