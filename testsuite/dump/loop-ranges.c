/* A loop that counts upward gets one range test.  */
// dump: ptsan_check 1 ^ptsan: one range test for 1 of the 1 checks of a loop

long
total (const int *a, int n)
{
  long sum = 0;
  for (int i = 0; i < n; i++)
    sum += a[i];
  return sum;
}
