/* The vectorizer's run-time alias tests use the pointers that the nest has
   stripped anyway.  */
// levels: -O3
// target: x86_64
// dump: ptsan_alias 1+ ^ptsan: stripped an alias test
// dump: ptsan_lower 0 & 281474976710655;

void
add_rows (float *to, const float *from, int n)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      to[i * n + j] += from[j];
}
