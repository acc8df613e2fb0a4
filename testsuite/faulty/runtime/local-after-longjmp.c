// A frame that longjmp skips ends like any other.
// expect: stack-use-after-return
#include <setjmp.h>

static jmp_buf target;
static int *volatile kept;

__attribute__ ((noipa)) static void
fail (void)
{
  int local[2] = { 1, 2 };
  kept = local;
  longjmp (target, 1);
}

int
main (void)
{
  if (!setjmp (target))
    fail ();
  return kept[1]; // BAD
}
