/* An unchecked library can sleep on a lock that it finds in the program's
   memory.  */
// expect: clean
// flags: -pthread

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

int wait_briefly (pthread_cond_t **condition, pthread_mutex_t **mutex);

int
main (void)
{
  pthread_cond_t *condition = malloc (sizeof *condition);
  pthread_mutex_t *mutex = malloc (sizeof *mutex);
  pthread_cond_init (condition, NULL);
  pthread_mutex_init (mutex, NULL);
  printf ("%d\n", wait_briefly (&condition, &mutex));
  free (condition);
  free (mutex);
  return 0;
}
