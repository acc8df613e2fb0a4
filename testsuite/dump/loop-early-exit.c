/* An early exit does not stand in the way of a range test.  */
// dump: ptsan_check 1 ^ptsan: one range test for 1 of the 1 checks of a loop

long
find (const int *a, long n, int key)
{
  for (long i = 0; i < n; i++)
    if (a[i] == key)
      return i;
  return -1;
}
