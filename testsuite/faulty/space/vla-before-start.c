/* The element before a variable-length array.  */
// expect: stack-buffer-overflow

volatile int count = 5, first = 0;

int
main (void)
{
  volatile short values[count];
  values[first] = 1;
  values[first - 1] = 1; // BAD
  return 0;
}
