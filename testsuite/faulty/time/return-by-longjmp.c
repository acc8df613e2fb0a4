/* A frame ends by longjmp.  */
// expect: stack-use-after-return

#include <setjmp.h>

static jmp_buf back;
int *volatile kept;

__attribute__ ((noipa)) static void
leave (void)
{
  int local = 0;
  kept = &local;
  longjmp (back, ++*kept);
}

int
main (void)
{
  if (!setjmp (back))
    leave ();
  return *kept; // BAD
}
