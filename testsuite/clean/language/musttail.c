/* Calls that must be tail calls stay so: between checked functions, through
   a pointer, into the library, and from frames that have objects with IDs.  */
// expect: clean
// gcc: 15

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define APART __attribute__ ((noipa))
#define TAIL __attribute__ ((musttail))

char *even (char *bytes, long count);
char *(*volatile to_even) (char *, long) = even;

APART void
bump (int *place)
{
  ++*place;
}

APART char *
odd (char *bytes, long count)
{
  if (!count)
    return bytes + 1;
  TAIL return to_even (bytes, count - 1);
}

APART char *
even (char *bytes, long count)
{
  int local = 0;
  bump (&local);
  bytes[count % 8] += local;
  if (!count)
    return bytes;
  TAIL return odd (bytes, count - 1);
}

APART void *
allocate (size_t size)
{
  TAIL return calloc (1, size);
}

APART char *
find (const char *text, int letter)
{
  int local[4] = { letter - 1 };
  bump (local);
  TAIL return (strchr)(text, local[0]);
}

int
main (void)
{
  char *bytes = allocate (8);
  printf ("%td\n", even (bytes, 3000001) - bytes);
  strcpy (bytes, "abc");
  puts (find (bytes, 'b'));
  free (bytes);
  return 0;
}
