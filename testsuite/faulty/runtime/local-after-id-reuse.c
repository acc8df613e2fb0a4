// A stale stack pointer is known for one after its ID has been round the ring.
// expect: stack-use-after-return
#include <stdint.h>

static int *volatile stale;

__attribute__ ((noipa)) static void
keep (int depth)
{
  volatile int padding[64] = { 0 };
  int local[2] = { 1, 2 };
  if (depth > 0)
    keep (depth - 1);
  else
    stale = local;
  padding[1] = padding[0];
}

__attribute__ ((noipa)) static unsigned
id_of (const int *pointer)
{
  return (uintptr_t)pointer >> 48;
}

__attribute__ ((noipa)) static int
use_if_reused (void)
{
  int local[2] = { 0, 0 };
  if (id_of (local) == id_of (stale))
    return stale[0]; // BAD
  return 0;
}

int
main (void)
{
  keep (8);
  for (int i = 0; i < 10000; i++)
    use_if_reused ();
  return 0;
}
