/* A temporary's address comes back through two functions that are inlined.  */
// expect: stack-use-after-scope

static const int &
same (const int &value)
{
  return value;
}

static const int &
larger (const int &left, const int &right)
{
  return left < right ? same (right) : same (left);
}

int
main (int argc, char **)
{
  const int &most = larger (argc + 1, 0);
  // cppcheck-suppress danglingTempReference
  return most; // BAD
}
