/* An iterator that libstdc++.so returned outlives its buffer.  */
// expect: heap-use-after-free
// flags: -std=c++17 -w
// levels: -O0 -O2 -flto

#include <string>

int
main (int argc, char **)
{
  std::string text (100, 'a');
  auto end = text.end ();
  text.append (1000, 'b');
  return end[-argc]; // BAD
}
