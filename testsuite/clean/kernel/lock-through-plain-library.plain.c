#include <pthread.h>
#include <time.h>

int
wait_briefly (pthread_cond_t **condition, pthread_mutex_t **mutex)
{
  struct timespec now;
  clock_gettime (CLOCK_REALTIME, &now);
  pthread_mutex_lock (*mutex);
  int error = pthread_cond_timedwait (*condition, *mutex, &now);
  pthread_mutex_unlock (*mutex);
  return error;
}
