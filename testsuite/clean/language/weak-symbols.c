/* A weak array is replaced by a larger one, and another is not defined.  */
// expect: clean

#include <stdio.h>

__attribute__ ((weak)) int limits[2] = { 1, 2 };
extern int absent[] __attribute__ ((weak));
int *volatile kept = absent;
volatile int last = 4;

int
main (void)
{
  const int *values = limits;
  printf ("%d %d %d\n", values[last], kept == 0, kept == absent);
}
