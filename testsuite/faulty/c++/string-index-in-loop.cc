/* The buffer's ID is remembered from one iteration to the next, but not across
   a move of the buffer.  */
// expect: heap-buffer-overflow

#include <string>

int
main (int argc, char **)
{
  std::string text (40, 'a');
  for (int i = 0; i < 400 * argc; i++)
    {
      if (__builtin_expect (i == 30, 0))
        {
          text.clear ();
          text.shrink_to_fit ();
          text.assign (40, 'b');
        }
      if (i == 35)
        text.resize (300);
      (&text[0])[i] = 'c'; // BAD
    }
  return text[0];
}
