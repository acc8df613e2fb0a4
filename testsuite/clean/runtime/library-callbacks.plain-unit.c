#define _GNU_SOURCE
#include <ftw.h>
#include <link.h>
#include <stdio.h>

int
count_module (struct dl_phdr_info *module, size_t size, void *cookie)
{
  *(int *)cookie += size && module->dlpi_name;
  return 0;
}

int
print_level (const char *path, const struct stat *status, int type,
             struct FTW *place)
{
  printf ("%d %d %d %d\n", path[0], S_ISDIR (status->st_mode), type,
          place->level);
  return 0;
}
