/* strcat has no room for the terminator.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <string.h>

int
main (void)
{
  char line[6] = "ab";
  strcat (line, "cde");
  strcat (line, "f"); // BAD
  return 0;
}
