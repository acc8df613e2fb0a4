/* One index of many, read from a table, is out of range.  */
// expect: global-buffer-overflow
// levels: -O2 -O3

int values[32], order[64];

__attribute__ ((noipa)) static int
gather (const int *from, int count)
{
  int sum = 0;
  for (int i = 0; i < count; i++)
    sum += from[order[i]]; // BAD
  return sum;
}

int
main (void)
{
  order[40] = 31;
  int sum = gather (values, 64);
  order[40] = 32;
  return sum + gather (values, 64);
}
