/* A thread's argument keeps its bounds.  */
// expect: stack-buffer-overflow
// flags: -pthread

#define _GNU_SOURCE
#include <pthread.h>

static void *
work (void *bytes)
{
  ((volatile char *)bytes)[2] = 0;
  ((volatile char *)bytes)[3] = 0; // BAD
  return NULL;
}

int
main (void)
{
  char bytes[3];
  pthread_t thread;
  pthread_create (&thread, NULL, work, bytes);
  return pthread_join (thread, NULL);
}
