/* A read through a pointer past a constant table, which the front end could
   fold.  */
// expect: global-buffer-overflow
// flags: -w

static const int squares[4] = { 0, 1, 4, 9 };

int
main (void)
{
  int sum = *(squares + 3);
  return sum + *(squares + 4); // BAD
}
