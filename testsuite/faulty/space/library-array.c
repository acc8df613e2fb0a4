/* An array that a shared library defines, with no size in its declaration.  */
// expect: global-buffer-overflow

extern int weights[];
volatile int last = 4;

int
main (void)
{
  weights[last] = 1;
  weights[last + 1] = 1; // BAD
  return 0;
}
