/* A loop that counts downward gets one range test.  */
// dump: ptsan_check 1 ^ptsan: one range test for 1 of the 1 checks of a loop

void
number (int *a, unsigned long n)
{
  while (n-- > 0)
    a[n] = n;
}
