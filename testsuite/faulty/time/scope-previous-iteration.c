/* A variable of a loop's body is read between two iterations.  */
// expect: stack-use-after-scope

int *volatile kept;
volatile int rounds = 2;

int
main (void)
{
  int sum = 0;
  for (int i = 0; i < rounds; i++)
    {
      if (kept)
        sum += *kept; // BAD
      {
        int inner = i;
        kept = &inner;
        sum += *kept;
      }
    }
  return sum;
}
