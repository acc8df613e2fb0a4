/* The byte after a literal's terminator.  */
// expect: global-buffer-overflow

__attribute__ ((noipa)) static int
at (const char *text, int index)
{
  return text[index]; // BAD
}

int
main (void)
{
  int sum = at ("four", 4);
  return sum + at ("four", 5);
}
