// What nftw shows its callback does not outlive that call.
// expect: stack-use-after-return
#define _GNU_SOURCE
#include <ftw.h>

static const struct stat *volatile kept;

static int
keep (const char *path, const struct stat *status, int type, struct FTW *place)
{
  kept = status;
  return S_ISDIR (status->st_mode) && type == FTW_D && path[place->level];
}

int
main (void)
{
  nftw ("/", keep, 4, FTW_PHYS);
  return kept->st_nlink; // BAD
}
