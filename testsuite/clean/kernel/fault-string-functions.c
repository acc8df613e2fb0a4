/* The C library's optimized string functions, which read around their
   arguments, work on tagged pointers of every small size and alignment.  */
// expect: clean

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned long exercise (char **strings, size_t size);

int
main (void)
{
  enum
  {
    PAGE = 4096,
#ifdef __aarch64__
    LARGEST = PAGE / 2 /* Each access takes two signals, in an emulator.  */
#else
    LARGEST = 3 * PAGE
#endif
  };
  for (size_t size = 1; size < LARGEST; size += 1 + size / 2)
    {
      /* The strings end with their objects, and some cross a page.  */
      size_t offsets[] = { 0, 1 + size % 31, PAGE - 1 - size % 37 };
      for (int i = 0; i < 3; i++)
        {
          char *first = valloc (offsets[i] + size), *second = malloc (size);
          char *strings[] = { first + offsets[i], second };
          printf ("%lx\n", exercise (strings, size));
          free (first);
          free (second);
        }
    }
  return 0;
}
