/* A variable is read after its block.  */
// expect: stack-use-after-scope

int
main (void)
{
  int *p;
  {
    int inner = 0;
    p = &inner;
    ++*p;
  }
  return *p; // BAD
}
