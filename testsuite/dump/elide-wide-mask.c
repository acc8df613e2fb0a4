/* A mask that lets one index too many through keeps its check.  */
// dump: ptsan_lower 1 ^ptsan: emitted a test

int table[15];

int
look_up (unsigned hash)
{
  return table[hash & 15];
}
