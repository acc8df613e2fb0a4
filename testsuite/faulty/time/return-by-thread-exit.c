/* A frame ends by pthread_exit.  */
// expect: stack-use-after-return
// flags: -pthread

#include <pthread.h>

int *volatile kept;

static void *
work (void *unused)
{
  int local = 0;
  kept = &local;
  ++*kept;
  pthread_exit (unused);
}

int
main (void)
{
  pthread_t thread;
  pthread_create (&thread, 0, work, 0);
  pthread_join (thread, 0);
  return *kept; // BAD
}
