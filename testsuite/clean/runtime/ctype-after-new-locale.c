// The macros of <ctype.h> follow a change of locale by unchecked code.
// expect: clean
#include <ctype.h>
#include <stdio.h>

void switch_locale (int how);
int is_current (const unsigned short *table);

int
main (void)
{
  const unsigned short **place = __ctype_b_loc ();
  for (int how = 0; how < 4; how++)
    {
      switch_locale (how);
      printf ("%d %d %d\n", is_current (*place), !!isalpha ('a' + how),
              !!isdigit (EOF));
    }
  return 0;
}
