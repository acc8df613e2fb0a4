// Strict mode stops an access through a stack pointer that has lost its ID.
// expect: unprotected-access
// plugin-flags: -fplugin-arg-ptsan-strict
// stderr: without an ID
#include <stdint.h>
#include <stdlib.h>

int
main (void)
{
  char object[8] = "";
  volatile uintptr_t bits = (uintptr_t)object;
  bits = bits << 16 >> 16;
  return *(char *)bits; // BAD
}
