/* The same for stores to an array that the optimizers would dissolve.  */
// expect: stack-buffer-overflow
// flags: -w
// levels: -O0 -O2 -O3

volatile int seed = 1;

int
main (void)
{
  int values[4];
  for (int i = 0; i <= 4; i++)
    values[i] = seed; // BAD
  return values[0] - values[3];
}
