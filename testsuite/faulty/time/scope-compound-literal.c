/* A compound literal ends with its block.  */
// expect: stack-use-after-scope

volatile int chosen = 1;

int
main (void)
{
  int *p = 0;
  if (chosen)
    {
      p = (int[]){ 1, 2 };
      p[chosen]++;
    }
  // cppcheck-suppress nullPointer
  return p[chosen]; // BAD
}
