/* A masked index cannot leave its array.  */
// dump: ptsan_check 1 ^ptsan: elided a check
// dump: ptsan_lower 0 ^ptsan: emitted a test

int table[16];

int
look_up (unsigned hash)
{
  return table[hash & 15];
}
