/* A size is stored in an int.  */
// expect: stack-buffer-overflow
// flags: -w -pthread

#include <pthread.h>

int
main (void)
{
  pthread_attr_t attributes;
  int size;
  pthread_attr_init (&attributes);
  return pthread_attr_getstacksize (&attributes, (size_t *)&size); // BAD
}
