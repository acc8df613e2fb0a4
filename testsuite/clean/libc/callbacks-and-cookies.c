/* Checked and unchecked callbacks get pointers that they can use, and values
   that are no pointers come back whole.  */
// expect: clean
// flags: -pthread

#define _GNU_SOURCE
#include <pthread.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef int comparison (const void *, const void *);

static int
compare (const void *a, const void *b)
{
  return strcmp (a, b);
}

static void
search_with (comparison *function)
{
  char names[5][4] = { "elm", "ash", "oak", "fir" };
  size_t count = 4;
  qsort (names, count, sizeof *names, function);
  char (*found)[4] = bsearch ("fir", names, count, sizeof *names, function);
  char (*added)[4] = lsearch ("yew", names, &count, sizeof *names, function);
  printf ("%td %td %zu %s\n", found - names, added - names, count, *added);

  void *root = NULL;
  for (size_t i = 0; i < count; i++)
    tsearch (strdup (names[i]), &root, function);
  puts (*(char **)tfind (names[1], &root, function));
  tdestroy (root, free);
}

static void *
echo (void *value)
{
  return value;
}

int
main (void)
{
  search_with (compare);
  search_with ((comparison *)strcmp);

  void *values[] = { (void *)0x0001000000000001, (void *)-2, strdup ("x") };
  pthread_key_t key;
  pthread_key_create (&key, NULL);
  for (int i = 0; i < 3; i++)
    {
      pthread_t thread;
      void *result;
      pthread_create (&thread, NULL, echo, values[i]);
      pthread_join (thread, &result);
      pthread_setspecific (key, result);
      printf ("%d\n", pthread_getspecific (key) == values[i]);
    }
  return 0;
}
