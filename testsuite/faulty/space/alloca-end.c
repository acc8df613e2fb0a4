/* The byte after a block from alloca, which the stack's alignment pads.  */
// expect: stack-buffer-overflow

volatile int size = 3;

int
main (void)
{
  // cppcheck-suppress allocaCalled
  volatile char *block = __builtin_alloca (size);
  block[size - 1] = 1;
  block[size] = 1; // BAD
  return 0;
}
