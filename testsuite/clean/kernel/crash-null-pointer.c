/* An ordinary crash gets a stack trace and ends by its signal.  */
// expect: clean
// plain: no
// status: 139
// stderr: PointerTagSanitizer: SEGV
// stderr: #0 .* in main

int *volatile nowhere;

int
main (void)
{
  return *nowhere;
}
