/* A check uses the bounds that an earlier one loaded.  */
// dump: ptsan_lower 1 ^ptsan: shared a bounds load

void
mark (int *p)
{
  if (p[0])
    p[9] = 1;
}
