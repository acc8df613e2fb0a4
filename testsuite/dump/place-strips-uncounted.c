/* A scan whose result escapes twice has one strip ahead of the loop and one
 * retag after it.  */
// dump: ptsan_lower 1 ^ptsan: strip at loop depth 0
// dump: ptsan_lower 1 ^ptsan: retag at loop depth 0
// dump: ptsan_lower 0 ^ptsan: (strip|retag) at loop depth [1-9]

void found (int *place);

int *
scan (int *p)
{
  for (;; p++)
    if (*p == 0)
      break;
  found (p);
  return p;
}
