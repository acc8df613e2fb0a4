/* More frames end by longjmp than there are IDs, while one variable lives on.
 */
// expect: clean

#include <setjmp.h>
#include <stdio.h>

static jmp_buf back;

__attribute__ ((noipa)) static void
fail (volatile int *count, int *scratch)
{
  *scratch = ++*count;
  longjmp (back, 1);
}

__attribute__ ((noipa)) static void
attempt (volatile int *count)
{
  int scratch[*count % 3 + 1];
  fail (count, scratch);
}

int
main (void)
{
  volatile int count = 0;
  setjmp (back);
  if (count < 70000)
    attempt (&count);
  printf ("%d\n", count);
}
