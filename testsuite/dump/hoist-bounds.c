/* A loop that cannot free loads the bounds once.  */
// dump: ptsan_lower 1 ^ptsan: hoisted a bounds load

long
chain_length (const long *next, long i)
{
  long length = 0;
  for (; i >= 0; i = next[i])
    length++;
  return length;
}
