/* A stride of unknown size and sign still allows one range test.  */
// dump: ptsan_check 1 ^ptsan: one range test for 1 of the 1 checks of a loop
// dump: ptsan_check 1 ^ptsan: one range test

long
column (const int *a, int n, int stride)
{
  long sum = 0;
  for (int i = 0; i < n; i++)
    sum += a[i * stride];
  return sum;
}
