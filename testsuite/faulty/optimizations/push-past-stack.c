/* The stack pointer starts before its array, and the last push fits only in
   part.  */
// expect: heap-buffer-overflow
// stdout: ^pushed 3$

#include <stdio.h>
#include <stdlib.h>

struct cell
{
  long type, value;
};

static __attribute__ ((noipa)) struct cell *
push (struct cell *top, long value)
{
  top[1].type = 1;
  if (value)
    top[1].value = value; // BAD
  return top + 1;
}

int
main (void)
{
  struct cell *top = malloc (4 * sizeof *top - 1);
  top--;
  for (long i = 1; i <= 4; i++)
    {
      top = push (top, i);
      printf ("pushed %ld\n", i);
      fflush (stdout);
    }
  return 0;
}
