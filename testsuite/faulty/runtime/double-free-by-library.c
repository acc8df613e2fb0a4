// A second free of a block that the runtime has kept is seen without its ID.
// expect: double-free
// stderr: ^freed by:$
#include <stdint.h>
#include <stdlib.h>

int
main (void)
{
  void *volatile block;
  volatile uintptr_t bits;
  for (int i = 0; i < 1001; i++)
    {
      block = malloc (24);
      bits = (uintptr_t)block;
      free (block);
    }
  free ((void *)(bits << 16 >> 16)); // BAD
  return 0;
}
