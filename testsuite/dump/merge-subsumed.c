/* The read of an element vouches for a later write to it.  */
// dump: ptsan_lower 1 ^ptsan: subsumed a check
// dump: ptsan_lower 1 ^ptsan: emitted a test

void
clamp (int *p)
{
  if (*p > 9)
    *p = 9;
}
