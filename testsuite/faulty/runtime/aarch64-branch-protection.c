/* With BTI and signed return addresses, an ID reaches a leaf function through
   a pointer, and the report's stack leads back to its caller.  */
// expect: heap-buffer-overflow
// target: aarch64
// flags: -mbranch-protection=standard
// stderr: #1 .* in middle
// stderr: #2 .* in main

#include <stdlib.h>

static void
leaf (char *bytes, int index)
{
  bytes[index] = 1; // BAD
}

void (*volatile poke) (char *, int) = leaf;

__attribute__ ((noipa)) int
middle (char *bytes)
{
  poke (bytes, 9);
  poke (bytes, 10);
  return bytes[9];
}

int
main (void)
{
  char *bytes = malloc (10);
  int result = middle (bytes);
  free (bytes);
  return result;
}
