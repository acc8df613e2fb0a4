// A thousand threads and a recursion 100,000 deep leave IDs for the heap.
// expect: heap-buffer-overflow
// flags: -pthread
// target: x86_64
// stderr: 0 bytes after the 9-byte heap object
#include <pthread.h>
#include <stdlib.h>

#define THREADS 1000

static pthread_barrier_t all_deep;
static char *volatile blocks[100000];

static void
overflow (void)
{
  pthread_barrier_wait (&all_deep);
  for (int i = 0; i < 100000; i++)
    blocks[i] = malloc (9);
  blocks[99999][9] = 1; // BAD
}

static void
stay (void)
{
  for (;;)
    pthread_barrier_wait (&all_deep);
}

static __attribute__ ((noipa)) void
descend (int depth, volatile char *above, void (*at_bottom) (void))
{
  volatile char local[4] = { above[0] };
  if (depth)
    descend (depth - 1, local, at_bottom);
  else
    at_bottom ();
  above[0] = local[0];
}

static void *
run (void *is_last)
{
  char top = 0;
  descend (is_last ? 100000 : 50, &top, is_last ? overflow : stay);
  return NULL;
}

int
main (void)
{
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init (&attributes);
  pthread_barrier_init (&all_deep, NULL, THREADS);
  for (long i = 1; i <= THREADS; i++)
    {
      pthread_attr_setstacksize (&attributes,
                                 i == THREADS ? 64 << 20 : 256 << 10);
      pthread_create (&thread, &attributes, run, (void *)(i / THREADS));
    }
  return pthread_join (thread, NULL);
}
