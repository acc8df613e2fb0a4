/* Hand-written code can switch to a stack whose address it finds in
   memory.  */
// expect: clean
// flags: -pthread
// target: x86_64

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

long call_on_stack (char **top, long (*function) (void));

static long
answer (void)
{
  return 42;
}

static void *
work (void *unused)
{
  enum
  {
    SIZE = 1 << 16
  };
  char *stack = malloc (SIZE), *top = stack + SIZE;
  printf ("%ld\n", call_on_stack (&top, answer));
  free (stack);
  return unused;
}

int
main (void)
{
  pthread_t thread;
  work (NULL);
  return pthread_create (&thread, NULL, work, NULL)
         || pthread_join (thread, NULL);
}
