/* A struct is assigned to a block one byte too small.  */
// expect: heap-buffer-overflow
// stderr: WRITE of size 300

#include <stdlib.h>

struct page
{
  char text[300];
} blank;

__attribute__ ((noipa)) static void
wipe (struct page *page)
{
  *page = blank; // BAD
}

int
main (void)
{
  wipe (malloc (300));
  wipe (malloc (299));
  return 0;
}
