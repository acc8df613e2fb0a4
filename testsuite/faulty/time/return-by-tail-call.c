/* A frame's last act is a call.  */
// expect: stack-use-after-return

int *volatile kept;

__attribute__ ((noipa)) static int
next (int value)
{
  return value + 1;
}

__attribute__ ((noipa)) static int
lend (void)
{
  int local = 0;
  kept = &local;
  return next (*kept);
}

int
main (void)
{
  int sum = lend ();
  return sum + *kept; // BAD
}
