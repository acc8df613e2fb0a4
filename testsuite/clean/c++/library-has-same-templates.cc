/* An unchecked library keeps containers of the types that the program has too.
   Its short strings must stay short ones.  The flag gives many functions a
   second symbol.  */
// expect: clean
// flags: -fabi-compat-version=2

#include <cstdio>

size_t count_in_archive (int count);
size_t count_in_library (int count);

#define NAME count_in_program
#include "library-has-same-templates.h"

int
main ()
{
  std::printf ("%zu %zu %zu\n", count_in_program (9), count_in_archive (9),
               count_in_library (9));
}
