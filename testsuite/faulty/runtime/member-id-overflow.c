// A stored pointer to a member array keeps the member's bounds.
// expect: intra-object-overflow
// plugin-flags: -fplugin-arg-ptsan-member-ids
#include <stdlib.h>

struct record
{
  char name[8];
  int count;
};

static char *volatile name;

int
main (void)
{
  struct record *record = malloc (sizeof *record);
  name = record->name;
  name[7] = 1;
  name[8] = 1; // BAD
  return 0;
}
