/* A function that stops at a terminator, a match or a difference may be given
   a limit beyond its object, or an object without a terminator.  */
// expect: clean
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

static volatile size_t generous = 1000;

int
main (void)
{
  char *open = memcpy (malloc (4), "12,x", 4), *small = malloc (6), *end;
  printf ("%d %d %d\n", strcmp (open, "13") < 0, strncmp (open, "12,x", 4),
          strcasecmp (open, "12") > 0);
  printf ("%td %td %td\n", strchr (open, 'x') - open,
          strstr (open, ",x") - open,
          (char *)memchr (open, ',', SIZE_MAX / 4) - open);
  printf ("%zu %zu %d\n", strspn (open, "12"), strcspn (open, "x"),
          atoi (open));
  printf ("%ld %.4s\n", strtol (open, &end, 10), open);
  printf ("%c\n", *end);

  printf ("%d %s\n", snprintf (small, generous, "%d", 12345), small);
  printf ("%d %s\n", snprintf (small, 6, "%d", 1234567), small);
  printf ("%zu %s\n",
          strftime (small, generous, "%Y", &(struct tm){ .tm_year = 99 }),
          small);
  wchar_t wide[5];
  printf ("%zu %ls\n", mbstowcs (wide, small, generous), wide);
  printf ("%zu %s\n", wcstombs (small, wide, generous), small);
  printf ("%zu\n", mbstowcs (wide, open, 4));
  free (open);
  free (small);
  return 0;
}
