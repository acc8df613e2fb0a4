/* A loop that calls an unknown function keeps its check.  */
// dump: ptsan_check 0 ^ptsan: one range test
// dump: ptsan_lower 1 ^ptsan: emitted a test

void visit (int value);

void
visit_all (const int *a, int n)
{
  for (int i = 0; i < n; i++)
    visit (a[i]);
}
