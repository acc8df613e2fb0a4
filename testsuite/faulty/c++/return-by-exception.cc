/* A frame with nothing to destroy ends by an exception.  */
// expect: stack-use-after-return

int *volatile kept;

__attribute__ ((noipa)) static void
leave ()
{
  int local = 0;
  kept = &local;
  throw ++*kept;
}

int
main ()
{
  try
    {
      leave ();
    }
  catch (int)
    {
    }
  return *kept; // BAD
}
