// The report names the threads that allocated, freed and used the block.
// expect: heap-use-after-free
// flags: -pthread
// stderr: ^READ of size 4, 8 bytes inside the 24-byte freed heap object
// stderr: ^freed by thread T1:$
// stderr: ^allocated by:$
// stderr: ^in thread T2 'reader'
#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>

static void *
release (void *block)
{
  free (block);
  return NULL;
}

static void *
read_third (void *block)
{
  pthread_setname_np (pthread_self (), "reader");
  return (void *)(long)((int *)block)[2]; // BAD
}

int
main (void)
{
  void *block = calloc (6, sizeof (int));
  pthread_t thread;
  pthread_create (&thread, NULL, release, block);
  pthread_join (thread, NULL);
  pthread_create (&thread, NULL, read_third, block);
  return pthread_join (thread, NULL);
}
