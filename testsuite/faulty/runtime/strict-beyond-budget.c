// An object has exact bounds when there are more objects than IDs.
// expect: heap-buffer-overflow
// plugin-flags: -fplugin-arg-ptsan-strict
// stderr: 0 bytes after the 21-byte heap object
#include <stdlib.h>

static char *volatile blocks[200000];

int
main (void)
{
  for (int i = 0; i < 200000; i++)
    blocks[i] = malloc (21);
  for (int i = 0; i < 200000; i++)
    blocks[i][20] = 1;
  blocks[100000][21] = 1; // BAD
  return 0;
}
