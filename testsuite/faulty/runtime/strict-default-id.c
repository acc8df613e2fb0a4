// Strict mode stops an access through the default ID.
// expect: unprotected-access
// plugin-flags: -fplugin-arg-ptsan-strict
// stderr: through the default ID
#include <stdint.h>
#include <stdlib.h>

int
main (void)
{
  char object[8] = "";
  volatile uintptr_t bits = (uintptr_t)object;
  bits = bits << 16 >> 16 | (uintptr_t)0x7ffe << 48;
  return *(char *)bits; // BAD
}
