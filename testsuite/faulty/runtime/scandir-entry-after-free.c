// The entries that scandir allocates have lifetimes.
// expect: heap-use-after-free
#include <dirent.h>
#include <stdlib.h>

int
main (void)
{
  struct dirent **entries;
  scandir ("/", &entries, NULL, alphasort);
  free (entries[1]);
  return entries[1]->d_name[0]; // BAD
}
