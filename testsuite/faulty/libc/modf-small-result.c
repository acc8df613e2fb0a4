/* modf is given room for a float, and stores a double.  */
// expect: heap-buffer-overflow
// flags: -w -lm

#include <math.h>
#include <stdlib.h>

int
main (int argc, char **argv)
{
  double *whole = malloc (sizeof (float));
  return modf (argc + 0.5, whole) > 0.75; // BAD
}
