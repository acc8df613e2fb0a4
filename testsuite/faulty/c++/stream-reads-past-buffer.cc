/* libstdc++.so is asked for one character more than fits.  */
// expect: stack-buffer-overflow
// flags: -std=c++17 -w
// levels: -O0 -O2 -flto

#include <sstream>

int
main (int argc, char **)
{
  std::istringstream stream (std::string (100, 'a'));
  char buffer[40];
  stream.read (buffer, 39 + argc);
  stream.read (buffer, 40 + argc); // BAD
  return buffer[0];
}
