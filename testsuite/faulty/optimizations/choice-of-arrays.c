/* A pointer to one of two arrays has the bounds of the one chosen.  */
// expect: stack-buffer-overflow

__attribute__ ((noipa)) static int
pick (int large_one, int index)
{
  volatile char small[4] = { 0 }, large[40] = { 0 };
  volatile char *chosen = large_one ? large : small;
  return chosen[index]; // BAD
}

int
main (void)
{
  int sum = pick (1, 39) + pick (0, 3);
  return sum + pick (0, 4);
}
