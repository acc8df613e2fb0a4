// Walks may nest, be left by longjmp, and have checked or unchecked callbacks.
// expect: clean
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <ftw.h>
#include <link.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int count_module (struct dl_phdr_info *, size_t, void *);
int print_level (const char *, const struct stat *, int, struct FTW *);

static jmp_buf escape;

static int
leave (const char *path, const struct stat *status, int type)
{
  printf ("%d %d %d\n", path[0], S_ISDIR (status->st_mode), type);
  longjmp (escape, 1);
}

static int
walk_again (const char *path, const struct stat *status, int type,
            struct FTW *place)
{
  nftw (path, print_level, 4, FTW_PHYS);
  if (!setjmp (escape))
    ftw (path, leave, 4);
  printf ("%d %d %d\n", place->level, S_ISDIR (status->st_mode), type);
  return 0;
}

static int
remove_folder (const char *path, const struct stat *status, int type,
               struct FTW *place)
{
  return type != FTW_DP || !status->st_nlink || place->level > 1
         || rmdir (path);
}

static int
first_header (struct dl_phdr_info *module, size_t size, void *cookie)
{
  *(int *)cookie = size >= sizeof *module && module->dlpi_phdr[0].p_type;
  return 7;
}

int
main (void)
{
  char top[] = "/tmp/walk-XXXXXX", inner[32];
  snprintf (inner, sizeof inner, "%s/inner", mkdtemp (top));
  mkdir (inner, 0700);
  nftw (top, walk_again, 4, FTW_PHYS);
  printf ("%d\n", nftw (top, remove_folder, 4, FTW_DEPTH));
  int result = nftw (top, walk_again, 4, 0);
  printf ("%d %d\n", result, errno);

  int seen = 0;
  result = dl_iterate_phdr (first_header, &seen);
  printf ("%d %d\n", result, seen);
  dl_iterate_phdr (count_module, &seen);
  printf ("%d\n", seen > 2);
  printf ("%d\n", dlsym (RTLD_NEXT, "abs") == dlsym (RTLD_DEFAULT, "abs"));
  return 0;
}
