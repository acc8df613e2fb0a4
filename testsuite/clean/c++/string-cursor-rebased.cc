/* A pointer into a string follows the buffer when that moves.  */
// expect: clean

#include <cstdio>
#include <string>

static __attribute__ ((noipa)) char *
grow (std::string &text, char *cursor)
{
  const char *before = text.data ();
  text.resize (1000, 'b');
  // cppcheck-suppress invalidContainer
  return cursor + (text.data () - before);
}

int
main ()
{
  std::string text (100, 'a');
  char *cursor = grow (text, &text[0] + 99);
  std::printf ("%c%c\n", cursor[0], cursor[1]);
}
