/* A variable that began on demand ends with its function.  */
// expect: stack-use-after-return

#include "../../clean/runtime/variables-on-demand.h"

int
main (void)
{
  interpret ("a!c!b!");
  return *kept; // BAD
}
