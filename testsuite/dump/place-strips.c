/* A counted scan whose result escapes twice has one strip ahead of the loop
   and one retag after it.  The only strip in a loop is that of the copy with
   checks.  */
// dump: ptsan_lower 1 ^ptsan: strip at loop depth 0
// dump: ptsan_lower 1 ^ptsan: retag at loop depth 0
// dump: ptsan_lower 1 ^ptsan: (strip|retag) at loop depth 1

void found (int *place);

int *
scan (int *p, long n)
{
  do
    if (*p == 0)
      break;
  while (p++, --n);
  found (p);
  return p;
}
