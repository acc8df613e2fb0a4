/* The program has its own snprintf and strcmp, in another file.  */
// expect: clean
// flags: -fno-builtin -U_FORTIFY_SOURCE -Wno-format

#include <stdio.h>
#include <string.h>

int
main (void)
{
  char text[8];
  // cppcheck-suppress invalidPrintfArgType_s
  snprintf (text, sizeof text, "%s", 3);
  puts (text);
  return strcmp (text, "###");
}
