/* The front end must not fold a read past a constant table to zero, and must
   still evaluate the same function at compile time.  */
// expect: global-buffer-overflow
// flags: -w

static constexpr int primes[] = { 2, 3, 5 };

constexpr int
last_or_next (bool next)
{
  if (next)
    return primes[sizeof primes / sizeof *primes]; // BAD
  return primes[2];
}

static_assert (last_or_next (false) == 5, "the good index is constant");

int
main (int argc, char **)
{
  return last_or_next (argc > 0);
}
