/* A block ends in a function that calls setjmp.  */
// expect: stack-use-after-scope

#include <setjmp.h>

static jmp_buf back;
int *volatile kept;

int
main (void)
{
  if (setjmp (back))
    return 0;
  {
    int inner = 0;
    kept = &inner;
    ++*kept;
  }
  return *kept; // BAD
}
