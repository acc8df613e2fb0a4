/* A pointer that a static initializer laid down knows its array.  */
// expect: global-buffer-overflow

static int small[2], large[8];
static int *const tables[] = { large, small };
volatile int which = 1, last = 1;

int
main (void)
{
  volatile int *table = tables[which];
  table[last] = 1;
  table[last + 1] = 1; // BAD
  return 0;
}
