/* An atomic addition to the element after an array.  */
// expect: global-buffer-overflow

int counters[4];
volatile int last = 3;

int
main (void)
{
  __atomic_fetch_add (&counters[last], 1, __ATOMIC_SEQ_CST);
  __atomic_fetch_add (&counters[last + 1], 1, __ATOMIC_SEQ_CST); // BAD
  return 0;
}
