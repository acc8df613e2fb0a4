/* An unchecked library finds its own objects through smart pointers that the
   program's code has set, and destroys containers that it has filled.  */
// expect: clean

#include "library-owns-objects.h"

#include <cstdio>

int
main ()
{
  registry all;
  all.words = { "short", "one that is too long to be held inside" };
  all.index["key"] = 1;
  all.shared->members.insert (7);
  all.boxed->members.insert (9);
  std::printf ("%zu\n", all.grow ());
  std::printf ("%zu %s\n", all.shared->members.size (),
               all.several[1].name.c_str ());
}
