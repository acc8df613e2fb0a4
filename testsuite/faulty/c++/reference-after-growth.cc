/* A vector moves its elements while a reference to one is held.  */
// expect: heap-use-after-free

#include <vector>

int
main ()
{
  std::vector<int> values (1);
  volatile int &first = values[0];
  first = 1;
  values.resize (100);
  // cppcheck-suppress invalidContainerReference
  return first; // BAD
}
