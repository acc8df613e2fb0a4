/* A short loop over a constant table, one too many, is unrolled and folded. */
// expect: global-buffer-overflow
// flags: -w
// levels: -O2 -O3

static const int days[4] = { 31, 28, 31, 30 };

int
main (void)
{
  int sum = 0;
  for (int i = 0; i <= 4; i++)
    sum += days[i]; // BAD
  return sum;
}
