// A member's ID ends with its frame.
// expect: stack-use-after-return
// plugin-flags: -fplugin-arg-ptsan-member-ids
#include <stdlib.h>

struct record
{
  char name[8];
  int count;
};

static char *volatile name;

static __attribute__ ((noipa)) void
leak (void)
{
  struct record record = { "a", 1 };
  name = record.name;
}

int
main (void)
{
  leak ();
  return name[0]; // BAD
}
