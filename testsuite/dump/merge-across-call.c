/* A call that may free stands between two checks of one element.  */
// dump: ptsan_lower 0 ^ptsan: (subsumed|merged|shared)
// dump: ptsan_lower 2 ^ptsan: emitted a test

int compute (int value);

void
update (int *p)
{
  *p = compute (*p);
}
