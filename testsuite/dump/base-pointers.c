/* A pointer that jumps through an array is checked by the array's ID.  */
// dump: ptsan_check 1 ^ptsan: check by base pointer

int
follow (const int *table)
{
  int hops = 0;
  for (const int *p = table; *p; p += *p)
    hops++;
  return hops;
}
