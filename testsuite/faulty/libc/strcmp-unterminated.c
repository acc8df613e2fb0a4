/* strcmp finds no difference before the end of an unterminated string.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>
#include <string.h>

int
main (void)
{
  char *text = memcpy (malloc (3), "abc", 3);
  if (strcmp (text, "abd") == 0)
    return 2;
  return strcmp (text, "abc"); // BAD
}
