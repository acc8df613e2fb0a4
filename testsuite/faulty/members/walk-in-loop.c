/* A pointer walks one element past a member array.  */
// expect: intra-object-overflow

#include <stdlib.h>

struct queue
{
  int slots[8];
  int head, tail;
};

__attribute__ ((noipa)) static void
clear (struct queue *queue, int count)
{
  int *slot = queue->slots;
  while (count--)
    *slot++ = 0; // BAD
}

int
main (void)
{
  struct queue *queue = malloc (sizeof *queue);
  clear (queue, 8);
  clear (queue, 9);
  return 0;
}
