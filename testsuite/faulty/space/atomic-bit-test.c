/* An atomic test and set of one bit, which becomes an internal function.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

__attribute__ ((noipa)) static int
claim (unsigned *word, int bit)
{
  unsigned mask = 1u << bit;
  return (__atomic_fetch_or (word, mask, __ATOMIC_RELAXED) & mask) != 0; // BAD
}

int
main (void)
{
  unsigned *words = calloc (2, sizeof *words);
  int taken = claim (words + 1, 3);
  return taken + claim (words + 2, 3);
}
