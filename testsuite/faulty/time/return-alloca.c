/* A block from alloca ends with its function.  */
// expect: stack-use-after-return

char *volatile kept;

__attribute__ ((noipa)) static void
lend (int size)
{
  // cppcheck-suppress allocaCalled
  kept = __builtin_alloca (size);
  kept[0] = 1;
}

int
main (void)
{
  lend (8);
  return kept[0]; // BAD
}
