/* A frame ends by the compiler's own longjmp.  */
// expect: stack-use-after-return

static void *back[5];
int *volatile kept;

__attribute__ ((noipa)) static void
leave (void)
{
  int local = 0;
  kept = &local;
  ++*kept;
  __builtin_longjmp (back, 1);
}

int
main (void)
{
  if (!__builtin_setjmp (back))
    leave ();
  return *kept; // BAD
}
