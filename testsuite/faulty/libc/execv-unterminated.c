/* An argument vector lacks its null pointer.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <unistd.h>

int
main (void)
{
  char *argv[] = { "true", "x" };
  return execv ("/bin/true", argv); // BAD
}
