/* Loops whose count is larger than the array, but that stop or skip in time.
 */
// expect: clean
// levels: -O2 -O3

#include <stdio.h>
#include <stdlib.h>

__attribute__ ((noipa)) static long
length (const char *text, long most)
{
  long i = 0;
  // cppcheck-suppress arrayIndexOutOfBoundsCond
  while (i < most && text[i])
    i++;
  return i;
}

__attribute__ ((noipa)) static void
fill_some (int *a, int size, int count)
{
  for (int i = 0; i < count; i++)
    if (i < size)
      a[i] = i;
}

int
main (void)
{
  int *a = malloc (5 * sizeof *a);
  fill_some (a, 5, 1000);
  fill_some (NULL, 0, 1000);
  printf ("%ld %d\n", length ("short", 1L << 62), a[4]);
  free (a);
}
