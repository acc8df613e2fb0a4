// A thread's variables end with it.
// expect: use-after-thread-exit
// flags: -pthread
#include <pthread.h>

static _Thread_local int results[4];

static void *
work (void *unused)
{
  (void)unused;
  results[0] = 5;
  return results;
}

int
main (void)
{
  pthread_t thread;
  void *result;
  pthread_create (&thread, NULL, work, NULL);
  pthread_join (thread, &result);
  return *(int *)result; // BAD
}
