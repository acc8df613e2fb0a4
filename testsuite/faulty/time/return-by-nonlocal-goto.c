/* A nested function's frame ends by a goto into its parent.  */
// expect: stack-use-after-return

int *volatile kept;

int
main (void)
{
  __label__ out;
  __attribute__ ((noinline)) void leave (void)
  {
    int local = 0;
    kept = &local;
    if (++*kept)
      goto out;
  }
  leave ();
  return 0;
out:
  return *kept; // BAD
}
