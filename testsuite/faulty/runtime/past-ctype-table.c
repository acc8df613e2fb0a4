// The macros of <ctype.h> take nothing above UCHAR_MAX.
// expect: global-buffer-overflow
// stderr: 0 bytes after the 768-byte global
#include <ctype.h>

int
main (void)
{
  volatile int letter = -128;
  int count = 0;
  for (; letter < 256; letter++)
    /* cppcheck-suppress invalidFunctionArg */
    count += !!isalpha (letter);
  return count + isalpha (letter); // BAD
}
