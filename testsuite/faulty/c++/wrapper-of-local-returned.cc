/* A function returns a local's address, in a small object that a call made. */
// expect: stack-use-after-return stack-use-after-scope

#include <functional>

static std::reference_wrapper<int>
wrap (int value)
{
  int copy = value;
  return std::ref (copy);
}

int
main (int argc, char **)
{
  return wrap (argc).get (); // BAD
}
