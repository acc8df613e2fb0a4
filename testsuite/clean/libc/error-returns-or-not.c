/* <error.h> declares one symbol twice, as returning and as not.  */
// expect: clean
// stderr: a warning
// flags: -fno-toplevel-reorder

#include <error.h>
#include <stdio.h>

static __attribute__ ((noipa)) void
fail_if (int condition)
{
  if (condition)
    error (3, 0, "fatal");
}

static __attribute__ ((noipa)) int
warn_and_go_on (void)
{
  error (0, 0, "a warning");
  return 7;
}

int
main (void)
{
  fail_if (0);
  printf ("%d\n", warn_and_go_on ());
  return 0;
}
