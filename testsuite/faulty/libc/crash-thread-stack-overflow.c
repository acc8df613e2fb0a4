/* The overflow of a thread's stack gets a stack trace.  */
// expect: stack-overflow
// flags: -pthread
// status: 139

#include <pthread.h>
#include <stddef.h>

static volatile long depth;

__attribute__ ((noipa)) static void *
descend (void *unused)
{
  if (++depth)
    descend (unused); // BAD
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
