// A heap that has run out of IDs leaves some for the stack.
// expect: stack-buffer-overflow
// options: share_ids=0
// stderr: out of IDs for heap
#include <stdlib.h>

static void *volatile blocks[100000];

static __attribute__ ((noipa)) void
descend (int depth, volatile char *above)
{
  volatile char local[4] = { above[0] };
  if (depth)
    descend (depth - 1, local);
  else
    above[4] = 1; // BAD
  above[0] = local[0];
}

int
main (void)
{
  char top = 0;
  for (int i = 0; i < 100000; i++)
    blocks[i] = malloc (9);
  descend (1000, &top);
  return 0;
}
