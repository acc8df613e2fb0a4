/* An iterator steps on from the node that was erased.  */
// expect: heap-use-after-free
// flags: -std=c++17 -w
// levels: -O0 -O2 -flto

#include <map>

int
main (int argc, char **)
{
  std::map<int, int> squares = { { 1, 1 }, { 2, 4 }, { 3, 9 } };
  for (auto each = squares.begin (); each != squares.end (); ++each) // BAD
    if (each->first == argc)
      squares.erase (each);
  return 0;
}
