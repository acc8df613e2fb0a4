// A block that is used again has room for any size of its class, is cleared by
// calloc, and goes back to glibc when its thread ends.
// expect: clean
// flags: -pthread
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *
churn (void *errors)
{
  unsigned char *volatile blocks[12] = { 0 };
  size_t sizes[12] = { 0 };
  for (unsigned i = 0; i < 3000; i++)
    {
      unsigned n = i % 12;
      for (size_t j = 0; j < sizes[n]; j += 7)
        *(int *)errors += blocks[n][j] != n + 1;
      free (blocks[n]);
      sizes[n] = i * 37 % 600;
      blocks[n] = calloc (sizes[n], 1);
      *(int *)errors += memchr (blocks[n], 1, sizes[n]) != NULL;
      memset (blocks[n], n + 1, sizes[n]);
    }
  for (unsigned n = 0; n < 12; n++)
    free (blocks[n]);
  return NULL;
}

int
main (void)
{
  int errors = 0;
  size_t first = 0;
  for (int i = 0; i < 20; i++)
    {
      pthread_t thread;
      pthread_create (&thread, NULL, churn, &errors);
      pthread_join (thread, NULL);
      if (i == 0)
        first = mallinfo2 ().uordblks;
    }
  size_t last = mallinfo2 ().uordblks;
  printf ("%d %d\n", errors, last < first + 4096);
  return 0;
}
