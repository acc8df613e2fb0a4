// A pointer with a member's ID compares, subtracts and frees like its parent.
// expect: clean
// plugin-flags: -fplugin-arg-ptsan-member-ids
#include <stdio.h>
#include <stdlib.h>

struct record
{
  char first[8], second[8];
  int count;
};

static char *volatile first, *volatile second;

static __attribute__ ((noipa)) long
compare (struct record *record)
{
  first = record->first;
  second = record->second;
  first[7] = second[0] = 1;
  return (second - first) + (second - (char *)record) + (first + 8 == second)
         + (first == (char *)record) + (first < second);
}

int
main (void)
{
  long sum = 0;
  for (int i = 0; i < 70000; i++)
    {
      struct record local;
      sum += compare (&local) + compare (malloc (sizeof local));
      free (first);
    }
  printf ("%ld\n", sum);
  return 0;
}
