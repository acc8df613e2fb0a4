/* Unchecked code may follow a tagged pointer with any instruction, and its
   registers are afterwards as that instruction leaves them.  */
// expect: clean
// target: x86_64

#include <stdio.h>
#include <stdlib.h>

void run_instructions (long **holder);

static long
answer (void)
{
  return 42;
}

int
main (void)
{
  enum
  {
    COUNT = 64
  };
  long *words = aligned_alloc (64, COUNT * sizeof *words);
  for (int i = 0; i < COUNT; i++)
    words[i] = i * 0x01010101;
  words[COUNT - 1] = (long)answer;
  run_instructions (&words);
  for (int i = 0; i < COUNT - 1; i++)
    printf ("%lx ", words[i]);
  free (words);
  return 0;
}
