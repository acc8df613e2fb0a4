/* Nothing reads the bytes that memset stores past its array.  */
// expect: stack-buffer-overflow
// flags: -w

#include <string.h>

int
main (int argc, char **argv)
{
  int values[10];
  memset (values, 0, 44); // BAD
  return values[argc];
}
