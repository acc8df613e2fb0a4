/* Of two addresses, only the one that outlives its block is hidden.  */
// dump: ptsan_early 1 ^ptsan: hid an address that may dangle

void use (int *p);

int
after_block (void)
{
  int outer = 0, *p = &outer;
  use (p);
  {
    int inner = 1;
    p = &inner;
  }
  // cppcheck-suppress invalidLifetime
  return *p;
}
