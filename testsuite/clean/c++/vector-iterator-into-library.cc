/* Unchecked code gets an iterator that is spelled as its vector's pointers
   are.  */
// expect: clean
// levels: -O0 -O2 -flto

#include <cstdio>
#include <string>
#include <vector>

long position (const std::vector<char> &, std::vector<char>::const_iterator);
long position (const std::vector<std::string> &,
               std::vector<std::string>::const_iterator);

int
main (int argc, char **)
{
  std::vector<char> letters (5);
  std::vector<std::string> words (5);
  std::printf ("%ld %ld\n", position (letters, letters.begin () + argc),
               position (words, words.end () - argc));
}
