/* strchr looks for a character that an unterminated string lacks.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdlib.h>
#include <string.h>

int
main (void)
{
  char *text = memcpy (malloc (3), "abc", 3);
  if (!strchr (text, 'c'))
    return 2;
  return strchr (text, 'z') != NULL; // BAD
}
