/* A string's buffer is freed, and the next one has the same address but
   another ID.  */
// expect: clean

#include <cstdio>
#include <string>

static __attribute__ ((noipa)) void
renew (std::string &text)
{
  std::string ().swap (text);
  text.assign (100, 'b');
}

int
main (int argc, char **)
{
  std::string text (100, 'a');
  for (int i = 0; i < 1000 * argc; i++)
    {
      text[i % 100] += i;
      if (__builtin_expect (i % 77 == 0, 0))
        renew (text);
    }
  std::printf ("%d\n", text[99]);
}
