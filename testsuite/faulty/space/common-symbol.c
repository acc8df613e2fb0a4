/* A common symbol has the size of its largest definition.  */
// expect: global-buffer-overflow
// flags: -fcommon

int shared[2];
volatile int last = 5;

int
main (void)
{
  volatile int *values = shared;
  values[last] = 1;
  values[last + 1] = 1; // BAD
  return 0;
}
