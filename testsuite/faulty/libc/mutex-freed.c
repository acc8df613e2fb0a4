/* A mutex is locked after its block was freed.  */
// expect: heap-use-after-free
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>

int
main (void)
{
  pthread_mutex_t *mutex = calloc (1, sizeof *mutex);
  free (mutex);
  return pthread_mutex_lock (mutex); // BAD
}
