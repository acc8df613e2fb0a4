/* A later token has the bounds of the string.  */
// expect: stack-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <string.h>

int
main (void)
{
  char text[] = "a b";
  // cppcheck-suppress strtokCalled
  strtok (text, " ");
  // cppcheck-suppress strtokCalled
  char *token = strtok (NULL, " ");
  token[1] = 0;
  return token[2]; // BAD
}
