/* Code that is unlikely ever to run is checked too.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

__attribute__ ((noipa, cold)) static void
give_up (const int *statuses, long number)
{
  exit (statuses[number]); // BAD
}

int
main (int argc, char **argv)
{
  give_up (calloc (4, sizeof (int)), 3 + argc);
  return !argv;
}
