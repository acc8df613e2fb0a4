/* strcmp and strncmp give the library's answers wherever the strings differ,
   however tight their objects are, and next to a page that is not mapped.  */
// expect: clean
// flags: -fno-builtin

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum
{
  LONGEST = 10
};

static int
sign (int order)
{
  return "<=>"[(order > 0) - (order < 0) + 1];
}

/* Compare strings of LENGTH in A and B that differ at each place in turn.  */
static void
compare_all (char *a, char *b, int length)
{
  static const char others[] = { 0, 1, 'b', (char)0x80, (char)0xff };
  memset (a, 'a', length);
  a[length] = 0;
  for (int place = 0; place < length; place++)
    for (size_t i = 0; i < sizeof others; i++)
      {
        memcpy (b, a, length + 1);
        b[place] = others[i];
        printf ("%c%c%c%c ", sign (strcmp (a, b)), sign (strcmp (b, a)),
                sign (strncmp (a, b, place)),
                sign (strncmp (a, b, place + 1)));
      }
  printf ("%c\n", sign (strcmp (a, memcpy (b, a, length + 1))));
}

int
main (void)
{
  size_t page = getpagesize ();
  char *pages = mmap (NULL, 2 * page, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect (pages + page, page, PROT_NONE);
  for (int length = 0; length <= LONGEST; length++)
    {
      char *tight = malloc (length + 1);
      char ample[] = "0123456789abcdef", other[] = "fedcba9876543210";
      compare_all (ample, other, length);
      compare_all (tight, other, length);
      compare_all (pages + page - length - 1, other, length);
      free (tight);
    }
}
