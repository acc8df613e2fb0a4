int *
get_counters (void)
{
  static int counters[4];
  return counters;
}
