/* Unchecked code gets plain pointers and whole numbers, wherever they are
   passed, at its first call and at later ones.  */
// expect: clean

#include <stdio.h>

#include "arguments-in-every-register.h"

int
main (void)
{
  char a[] = "\1", b[] = "\2", c[] = "\3", d[] = "\4", e[] = "\5", f[] = "\6";
  for (volatile int i = 0; i < 2; i++)
    {
      printf ("%lx ", six (a, 1.5, b, c, 4, d, e, f));
      printf ("%lx ", seven (1, 2, 0x0001000000000010, 4, 5, f, a));
      printf ("%lx ", after_struct (a, (struct pair){ 3, 7 }, b));
      printf ("%lx %lx\n", variable (c, 0, 8.0), variable (c, 2, 9.0, d, e));
    }
  return 0;
}
