/* A bit-field lies in the first byte after its block.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

struct flags
{
  unsigned low : 16, high : 3;
};

__attribute__ ((noipa)) static void
set_low (struct flags *p)
{
  p->low = 1;
}

__attribute__ ((noipa)) static void
set_high (struct flags *p)
{
  p->high = 1; // BAD
}

int
main (void)
{
  struct flags *p = calloc (2, 1);
  set_low (p);
  set_high (p);
  return 0;
}
