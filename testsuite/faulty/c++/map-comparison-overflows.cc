/* A comparison that leaves its key is caught in any node, not only the
   root.  */
// expect: heap-buffer-overflow

#include <set>

static int stray;

struct by_value
{
  bool
  operator() (const long &left, const long &right) const
  {
    if (stray && left == 1)
      return (&left)[1] < right; // BAD
    return left < right;
  }
};

int
main (int argc, char **)
{
  std::set<long, by_value> numbers;
  for (long i = 1; i < 100; i++)
    numbers.insert (i);
  stray = argc;
  return numbers.count (0);
}
