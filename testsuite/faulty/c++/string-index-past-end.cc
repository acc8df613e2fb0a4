/* At -O0 it is libstdc++.so that computes the address of a character.  */
// expect: heap-buffer-overflow
// flags: -std=c++17 -w -D_GLIBCXX_NO_ASSERTIONS
// levels: -O0 -O2 -flto

#include <string>

int
main (int argc, char **)
{
  std::string text (100, 'a');
  int sum = text[99 + argc];
  return sum + text[100 + argc]; // BAD
}
