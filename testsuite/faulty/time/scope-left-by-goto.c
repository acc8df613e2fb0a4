/* A goto leaves the block of a variable-length array.  */
// expect: stack-use-after-scope

volatile int count = 4;
char *volatile kept;

int
main (void)
{
  {
    char text[count];
    kept = text;
    kept[0] = 1;
    if (kept[0])
      goto out;
    kept = 0;
  }
out:
  // cppcheck-suppress nullPointer
  return kept[0]; // BAD
}
