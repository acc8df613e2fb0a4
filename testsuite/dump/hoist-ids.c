/* A loop that may free reloads the bounds, but extracts the ID once.  */
// dump: ptsan_lower 1 ^ptsan: hoisted an ID
// dump: ptsan_lower 0 ^ptsan: hoisted a bounds load

long next (void);

void
tally (int *counts, int n)
{
  for (int i = 0; i < n; i++)
    counts[next ()] = i;
}
