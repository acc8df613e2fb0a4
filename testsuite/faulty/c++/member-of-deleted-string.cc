/* A member function in libstdc++.so is called on a string that is gone.  */
// expect: heap-use-after-free
// flags: -std=c++17 -w
// levels: -O0 -O2 -flto

#include <string>

int
main (int argc, char **)
{
  std::string *volatile text = new std::string (argc, 'a');
  delete text;
  return text->find ('a'); // BAD
}
