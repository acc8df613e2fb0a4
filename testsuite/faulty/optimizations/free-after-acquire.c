/* Another thread frees a block between two reads that a flag orders.  */
// expect: heap-use-after-free
// flags: -pthread

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

static atomic_int turn;

static void *
work (void *block)
{
  while (turn != 1)
    continue;
  free (block);
  turn = 2;
  return 0;
}

int
main (void)
{
  pthread_t thread;
  volatile int *p = calloc (1, sizeof *p);
  pthread_create (&thread, 0, work, (void *)p);
  int before = *p;
  turn = 1;
  while (turn != 2)
    continue;
  return before + *p; // BAD
}
