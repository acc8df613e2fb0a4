/* A lambda is called after the variable that it captured has ended.  */
// expect: stack-use-after-return stack-use-after-scope

volatile int seed = 1;

static auto
counter ()
{
  int count = seed;
  return [&] {
    return ++count; // BAD
  };
}

int
main ()
{
  return counter () ();
}
