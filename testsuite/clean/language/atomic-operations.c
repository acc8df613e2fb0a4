/* Atomics on pointers, and on a struct that needs libatomic.  */
// expect: clean
// flags: -latomic

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

struct triple
{
  int *a, *b, *c;
};
static int values[4] = { 1, 2, 3, 4 };
static int *_Atomic cursor = values;

int
main (void)
{
  int *expected = values;
  printf ("%d\n",
          atomic_compare_exchange_strong (&cursor, &expected, values + 3));
  printf ("%d\n", *atomic_exchange (&cursor, values + 1));
  _Atomic struct triple *shared = calloc (1, sizeof *shared);
  struct triple old = { 0 }, fresh = { values, values + 2, cursor };
  printf ("%d\n", atomic_compare_exchange_strong (shared, &old, fresh));
  old = atomic_load (shared);
  printf ("%d %d\n", *old.b, *old.c);
  free (shared);
}
