// A member's ID ends with its heap block.
// expect: heap-use-after-free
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
  struct record *record = calloc (1, sizeof *record);
  name = record->name;
  free (record);
  return name[0]; // BAD
}
