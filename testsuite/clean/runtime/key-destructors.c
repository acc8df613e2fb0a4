// Key destructors use locals, the heap and pointers to thread-local variables,
// in more threads than there would be IDs for if each lost some.
// expect: clean
// flags: -pthread
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static pthread_key_t key;
static _Thread_local int rounds[1];
static long total;

struct state
{
  int *rounds;
};

__attribute__ ((noipa)) static int
sum_down (const int *above, int depth)
{
  int local[1] = { above[0] + 1 };
  return depth ? sum_down (local, depth - 1) + 1 : local[0];
}

static void
destroy (void *argument)
{
  struct state *state = argument;
  total += sum_down (state->rounds, 20);
  if (++state->rounds[0] < 2)
    pthread_setspecific (key, state);
  else
    free (state);
}

static void *
run (void *unused)
{
  struct state *state = malloc (sizeof *state);
  state->rounds = rounds;
  pthread_setspecific (key, state);
  return unused;
}

int
main (void)
{
  pthread_key_create (&key, destroy);
  for (int i = 0; i < 3000; i++)
    {
      pthread_t thread;
      pthread_create (&thread, NULL, run, NULL);
      pthread_join (thread, NULL);
    }
  printf ("%ld\n", total);
  return 0;
}
