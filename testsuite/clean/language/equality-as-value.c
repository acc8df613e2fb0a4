/* The result of an equality test is kept, not branched on, and the operands
   are spelled with and without their IDs.  */
// expect: clean
// plain: no
// stdout: ^1 0 1 0$

#include <ptsan.h>
#include <stdio.h>

static __attribute__ ((noipa)) int
same (const char *left, const char *right)
{
  return left == right;
}

int
main (void)
{
  char first[4] = "", second[4] = "";
  printf ("%d %d %d %d\n", same (first, first), same (first, second),
          same (first, ptsan_untag (first)),
          same (ptsan_untag (second), first));
  return 0;
}
