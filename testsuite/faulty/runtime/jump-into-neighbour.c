// The report names the variable, its declaration and what would be hit.
// expect: global-buffer-overflow
// stderr: the 16-byte global object 'prices'
// stderr: ^declared at:$
// stderr: ^the address is 4 bytes inside the 32-byte global object 'stock'
#include <stdint.h>

int prices[4], stock[8];

__attribute__ ((noipa)) static long
position (const int *pointer)
{
  return ((uintptr_t)pointer & 0xffffffffffff) / sizeof *pointer;
}

__attribute__ ((noipa)) static void
set (int *array, long index)
{
  array[index] = 1; // BAD
}

int
main (void)
{
  set (prices, position (stock + 1) - position (prices));
  return 0;
}
