/* A function that is inlined hands out a variable through its parameter.  */
// expect: stack-use-after-return stack-use-after-scope
// flags: -w

volatile int last = 1;

static void
lend (int **out)
{
  int local[2] = { 1, 2 };
  *out = local;
}

int
main (void)
{
  int *p;
  lend (&p);
  return p[last]; // BAD
}
