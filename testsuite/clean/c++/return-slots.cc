/* An object that points into itself is built in its caller's slot.  */
// expect: clean

#include <cstdio>

struct buffer
{
  char text[8] = "";
  char *end = text;
  buffer () {}
  buffer (const buffer &other)
  {
    for (const char *p = other.text; p != other.end; p++)
      *end++ = *p;
  }
};

__attribute__ ((noipa)) static buffer
make (int count)
{
  buffer result;
  while (count--)
    *result.end++ = 'a';
  return result;
}

__attribute__ ((noipa)) static buffer
forward (int count)
{
  return make (count);
}
__attribute__ ((noipa)) static long
size (buffer copy)
{
  return copy.end - copy.text;
}

buffer global = forward (7);

int
main ()
{
  for (int i = 0; i < 3; i++)
    {
      const buffer &extended = forward (i);
      buffer *heap = new buffer (forward (i + 1));
      std::printf ("%ld %ld %ld %s\n", size (extended), size (*heap),
                   size (make (2)), global.text);
      delete heap;
    }
}
