// Checked code runs in an IFUNC resolver, before any constructor.
// expect: clean
#include <stdio.h>

__attribute__ ((noipa)) static int
second (const int *values)
{
  return values[1];
}

static int
one (void)
{
  return 1;
}

static int
two (void)
{
  return 2;
}

static int (*resolve (void)) (void)
{
  static const int preferences[2] = { 0, 1 };
  return second (preferences) ? two : one;
}

int chosen (void) __attribute__ ((ifunc ("resolve")));

int
main (void)
{
  printf ("%d\n", chosen ());
  return 0;
}
