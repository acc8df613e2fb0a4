/* One test covers two fields with a branch between them, and names the second,
   which the block lacks.  */
// expect: heap-buffer-overflow

#include <stdlib.h>

struct item
{
  int first, second;
};

long odd, even;

__attribute__ ((noipa)) static void
set (struct item *p, int n)
{
  p->first = n;
  if (n % 2)
    odd++;
  else
    even += n;
  p->second = n; // BAD
}

int
main (int argc, char **argv)
{
  set (malloc (sizeof (int)), argc);
  return !argv;
}
