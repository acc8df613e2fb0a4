/* GCC scrubs the stack by builtins that take the address of a local.  */
// expect: clean
// gcc: 14

#include <stdio.h>

static __attribute__ ((noinline, strub ("at-calls"))) int
sum (const int *values)
{
  return values[0] + values[1];
}

static __attribute__ ((noinline, strub ("internal"))) int
twice (int value)
{
  int pair[2] = { value, value };
  return sum (pair);
}

int
main (int argc, char **argv)
{
  (void)argv;
  printf ("%d\n", twice (argc));
  return 0;
}
