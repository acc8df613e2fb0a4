/* Pointers and structs pass through "...", and a va_list through a pointer. */
// expect: clean

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct triple
{
  long a, b, c;
};

__attribute__ ((noipa)) static long
take (va_list *list)
{
  long sum = *va_arg (*list, int *);
  return sum + va_arg (*list, struct triple).c + va_arg (*list, double);
}

__attribute__ ((noipa)) static long
twice (int count, ...)
{
  va_list list, *copy = malloc (sizeof *copy);
  long sum = 0;
  va_start (list, count);
  va_copy (*copy, list);
  while (count--)
    sum += take (&list) + take (copy);
  va_end (*copy);
  va_end (list);
  free (copy);
  return sum;
}

int
main (void)
{
  int one = 1;
  struct triple t = { 1, 2, 3 };
  printf ("%ld\n", twice (2, &one, t, 4.0, &one, t, 5.0));
}
