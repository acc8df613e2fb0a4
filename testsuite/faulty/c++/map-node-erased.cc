/* The node that a search ends at has its ID, though those on the way had
   none.  */
// expect: heap-use-after-free

#include <map>

int
main (int argc, char **)
{
  std::map<int, int> squares;
  for (int i = 0; i < 100; i++)
    squares[i] = i * i;
  volatile int &found = squares.find (argc + 6)->second;
  squares.erase (argc + 7);
  if (found != 49)
    return 2;
  squares.erase (argc + 6);
  return found; // BAD
}
