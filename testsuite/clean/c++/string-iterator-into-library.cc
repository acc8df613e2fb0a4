/* Inline code makes the iterators, and libstdc++.so subtracts the string's own
   pointer from them.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$
// flags: -std=c++17

#include <cstdio>
#include <string>

using std::string;
typedef string::iterator (string::*eraser) (string::const_iterator);
typedef string &(string::*replacer) (string::const_iterator,
                                     string::const_iterator, const char *);

/* These keep the calls from being inlined.  */
static volatile eraser erase = &string::erase;
static volatile replacer replace = &string::replace;

int
main (int argc, char **)
{
  for (string text : { "short", "a text that is too long for the buffer" })
    {
      (text.*erase) (text.begin () + argc);
      (text.*replace) (text.begin (), text.begin () + 2, "other");
      std::puts (text.c_str ());
    }
}
