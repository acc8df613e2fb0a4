/* An interpreter whose variables get their IDs on demand.  */

static int *volatile kept;

__attribute__ ((noipa)) static void
bump (int *counter)
{
  ++*counter;
}

__attribute__ ((noipa)) static int
interpret (const char *code)
{
  int a = 0, b = 10, c = 20, same = 0;
  for (; *code; code++)
    if (__builtin_expect (*code >= 'a', 0)
        && __builtin_expect (code[1] == '!', 0))
      switch (*code)
        {
        case 'a':
          bump (&a), bump (&b);
          break;
        case 'b':
          bump (&b), bump (&c), same += kept == &c;
          break;
        case 'c':
          bump (&a), kept = &c;
          break;
        case 'k':
          ++*kept;
          break;
        case 'r':
          a += interpret ("a!a!");
        }
  return a + 100 * b + 10000 * c + 1000000 * same;
}
