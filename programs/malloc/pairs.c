/* Frees and allocates small blocks of mixed sizes, on one thread or more.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum
{
  LIVE_BLOCKS = 64,
  MAX_THREADS = 16
};

static long pairs_per_thread;

static void *
churn (void *unused)
{
  void *volatile blocks[LIVE_BLOCKS] = { NULL };
  for (long i = 0; i < pairs_per_thread; i++)
    {
      free (blocks[i % LIVE_BLOCKS]);
      blocks[i % LIVE_BLOCKS] = malloc (16 + i % 15 * 16);
    }
  for (int i = 0; i < LIVE_BLOCKS; i++)
    free (blocks[i]);
  return NULL;
}

int
main (int argc, char **argv)
{
  int count = argc == 3 ? atoi (argv[1]) : 0;
  if (count < 1 || count > MAX_THREADS)
    {
      fputs ("usage: pairs THREADS PAIRS\n", stderr);
      return 2;
    }

  pthread_t threads[MAX_THREADS];
  pairs_per_thread = atol (argv[2]) / count;
  for (int i = 1; i < count; i++)
    if (pthread_create (&threads[i], NULL, churn, NULL) != 0)
      abort ();
  churn (NULL);
  for (int i = 1; i < count; i++)
    pthread_join (threads[i], NULL);
  printf ("%ld pairs\n", count * pairs_per_thread);
}
