/* The overflow of a thread's stack gets a stack trace.  */
// expect: clean
// flags: -pthread
// plain: no
// status: 139
// stderr: #1 .* in descend

#include <pthread.h>
#include <stddef.h>

static volatile long depth;

__attribute__ ((noipa)) static void *
descend (void *unused)
{
  if (++depth)
    descend (unused);
  depth--;
  return NULL;
}

int
main (void)
{
  pthread_t thread;
  pthread_create (&thread, NULL, descend, NULL);
  return pthread_join (thread, NULL);
}
