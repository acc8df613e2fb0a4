/* Loops that the vectorizer turns into masked and gathering SVE accesses.  */
// expect: clean
// target: aarch64
// levels: -O2 -O3
// flags: -ftree-vectorize -fvect-cost-model=unlimited

#include <stdio.h>
#include <sys/auxv.h>

enum
{
  COUNT = 101
};

__attribute__ ((noipa, target ("+sve"))) static void
permute (long *restrict to, const long *from, const long *places, int count)
{
  for (int i = 0; i < count; i++)
    to[i] = places[i] % 2 ? 3 * places[i] : 1;
  for (int i = 0; i < count; i++)
    to[i] += from[places[i]];
}

int
main (void)
{
  long from[COUNT], places[COUNT], to[COUNT] = { 0 };
  for (int i = 0; i < COUNT; i++)
    {
      from[i] = i * i;
      places[i] = i * 7 % COUNT;
    }
  if (getauxval (AT_HWCAP) & HWCAP_SVE)
    permute (to, from, places, COUNT);
  for (int i = 0; i < COUNT; i++)
    printf ("%ld\n", to[i]);
  return 0;
}
