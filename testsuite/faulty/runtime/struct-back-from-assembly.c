/* A pointer that unchecked code has moved has its ID again afterwards.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

struct cursor
{
  char *at;
};

void advance (struct cursor *cursor, int count);

int
main (void)
{
  void (*volatile step) (struct cursor *, int) = advance;
  struct cursor cursor = { calloc (8, 1) };
  step (&cursor, 7);
  *cursor.at = 1;
  step (&cursor, 1);
  return *cursor.at; // BAD
}
