/* A reference to a temporary is used after its expression.  */
// expect: stack-use-after-scope

static const int &
larger (const int &a, const int &b)
{
  return a < b ? b : a;
}
volatile int seed = 1;

int
main ()
{
  const int &chosen = larger (seed + 1, seed + 2);
  return chosen; // BAD
}
