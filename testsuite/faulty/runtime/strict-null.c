// Strict mode stops an access through a null pointer.
// expect: unprotected-access
// plugin-flags: -fplugin-arg-ptsan-strict
// stderr: through a null pointer
#include <stdint.h>
#include <stdlib.h>

int
main (void)
{
  char *object = NULL;
  volatile uintptr_t bits = (uintptr_t)object;
  bits = bits + 8;
  return *(char *)bits; // BAD
}
