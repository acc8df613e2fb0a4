/* Of two constant indexes, only the bad one is kept from folding.  */
// flags: -w
// dump: ptsan_early 1 ^ptsan: preserved an overflow

int
last_two (int first)
{
  int values[3] = { first, 3, 5 };
  // cppcheck-suppress arrayIndexOutOfBounds
  return values[2] + values[3];
}
