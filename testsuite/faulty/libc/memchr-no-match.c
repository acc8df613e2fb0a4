/* memchr finds no match inside the object.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <string.h>

int
main (void)
{
  char bytes[4] = { 1, 2, 3, 4 };
  if (!memchr (bytes, 4, 5))
    return 2;
  return memchr (bytes, 9, 5) != NULL; // BAD
}
