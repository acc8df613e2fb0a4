/* A nest gets one range test, ahead of its outer loop.  */
// dump: ptsan_check 1 ^ptsan: one range test
// dump: ptsan_check 1 ^ptsan: one range test for 1 of the 1 checks of a nest

void
pattern (int *a, int rows, int columns)
{
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < columns; j++)
      a[i * columns + j] = i ^ j;
}
