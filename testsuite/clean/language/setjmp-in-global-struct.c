/* The buffer of setjmp lies behind a constant pointer, so that its address may
   be computed in the call's own block.  */
// expect: clean
// flags: -fno-guess-branch-probability

#include <setjmp.h>
#include <stdio.h>

struct state
{
  const char *name;
  jmp_buf retry;
};

extern struct state *const current;

__attribute__ ((noipa)) static void
give_up (int wanted)
{
  if (wanted)
    longjmp (current->retry, 1);
}

__attribute__ ((noipa)) static void
attempt (const char *name, int wanted)
{
  current->name = name;
  if (setjmp (current->retry))
    return;
  give_up (wanted);
  puts (current->name);
}

int
main (void)
{
  attempt ("abandoned", 1);
  attempt ("finished", 0);
}
