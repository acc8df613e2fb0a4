/* Indexes that differ by a constant share a test.  */
// dump: ptsan_lower 1 ^ptsan: emitted a test

long
window (const long *a, long i)
{
  return a[i] + a[i + 1] + a[i + 2];
}
