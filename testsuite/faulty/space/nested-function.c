/* A nested function overruns an array of its parent.  */
// expect: stack-buffer-overflow intra-object-overflow

volatile int last = 3;

int
main (void)
{
  int values[4] = { 0 }, calls = 0;
  __attribute__ ((noinline)) void put (int index)
  {
    calls++;
    values[index] = calls; // BAD
  }
  put (last);
  put (last + 1);
  return values[0] + calls;
}
