/* An ordinary crash gets a stack trace and ends by its signal.  */
// expect: SEGV
// status: 139

volatile int *volatile nowhere;

int
main (void)
{
  *nowhere = 1; // BAD
  return 0;
}
