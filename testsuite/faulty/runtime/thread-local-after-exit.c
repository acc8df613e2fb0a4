// A thread's variables end with it.
// expect: use-after-thread-exit
// flags: -pthread
#include <pthread.h>

static _Thread_local int results[4];
static int *published;

static void *
work (void *unused)
{
  results[0] = 5;
  published = results;
  return unused;
}

int
main (void)
{
  pthread_t thread;
  pthread_create (&thread, NULL, work, NULL);
  pthread_join (thread, NULL);
  return *published; // BAD
}
