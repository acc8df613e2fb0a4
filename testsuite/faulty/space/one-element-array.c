// expect: stack-buffer-overflow
volatile int at = -1;
int
main (void)
{
  int a[1];
  a[0] = at;
  return a[at]; // BAD
}
