/* Checked code makes the iterators, and libstdc++.so subtracts the string's
   own pointer from them.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$
// flags: -std=c++17 -fno-inline
// levels: -O0 -O2 -flto

#include <cstdio>
#include <string>

int
main (int argc, char **)
{
  typedef std::string::const_iterator iterator;
  std::string text = "a text that is too long for the buffer";
  text.erase (iterator (text.data () + argc));
  text.replace (iterator (text.data ()), iterator (text.data () + 2), "other");
  text.append ({ '!', char ('0' + argc) });
  std::puts (text.c_str ());
}
