// expect: alloc-dealloc-mismatch
// stderr: ^call to operator delete for a block from operator new \[\]
// stderr: in shop::discard\(int\*\)
#include <iostream>

namespace shop
{
__attribute__ ((noipa)) int
discard (int *values)
{
  delete values; // BAD
  return 0;
}
}

int
main ()
{
  std::cout << shop::discard (new int[4]);
  return 0;
}
