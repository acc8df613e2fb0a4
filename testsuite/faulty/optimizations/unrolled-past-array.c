/* A short loop with a constant count, one too many, is unrolled.  */
// expect: global-buffer-overflow
// flags: -w
// levels: -O2 -O3

int values[4];

int
main (void)
{
  int sum = 0;
  for (int i = 0; i <= 4; i++)
    sum += values[i]; // BAD
  return sum;
}
