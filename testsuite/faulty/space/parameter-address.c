/* A parameter whose address is taken is an object of its own.  */
// expect: stack-buffer-overflow

__attribute__ ((noipa)) static int
at (const int *p, int index)
{
  return p[index]; // BAD
}

__attribute__ ((noipa)) static int
both (int first, int second)
{
  int sum = at (&second, 0) + at (&first, 0);
  return sum + at (&first, 1);
}

int
main (void)
{
  return both (1, 2);
}
