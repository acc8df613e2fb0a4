/* The legal ways out of a member array.  */
// expect: clean

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct named
{
  int id;
  char name[4];
  int after;
};
struct open_ended
{
  int size;
  char text[4];
};
union word
{
  char low[2];
  long whole;
};
volatile int far = 7;

__attribute__ ((noipa)) static int
owner_id (char *name)
{
  return ((struct named *)(name - offsetof (struct named, name)))->id;
}

int
main (void)
{
  struct named one = { 1, "abc", 2 }, two;
  memcpy (&two, &one, sizeof two);
  struct named *back
      = (struct named *)(two.name - offsetof (struct named, name));
  struct open_ended *open = malloc (sizeof *open + 4);
  open->text[far] = 3;
  union word word = { .whole = -1 };
  const char *bytes = word.low;
  printf ("%d %d %d %d\n", owner_id (two.name), back->after, open->text[far],
          bytes[far]);
  free (open);
}
