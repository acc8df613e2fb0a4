/* Random surgery on mappings, against a page-by-page model.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan
// target: x86_64

#include <sys/mman.h>

#include "runtime.h"

#define PAGE 4096L
#define PAGES 48
#define ANONYMOUS (MAP_PRIVATE | MAP_ANONYMOUS)

static char *
map (void *place, long pages, int flags)
{
  char *result = __ptsan_mmap (place, pages * PAGE, PROT_NONE,
                               ANONYMOUS | flags, -1, 0);
  REQUIRE (result != MAP_FAILED, "mapping %ld pages", pages);
  return result;
}

/* The bounds of AREA must run from its first mapped page to its last.  */
static bool
check_hull (const char *area, const bool *mapped)
{
  int first = 0, end = PAGES;
  while (first < PAGES && !mapped[first])
    first++;
  while (end > first && !mapped[end - 1])
    end--;
  for (int page = 0; page < PAGES; page++)
    {
      size_t want = page >= first && page < end ? (end - page) * PAGE : 0;
      REQUIRE (ptsan_room (area + page * PAGE) == want, "page %d of %d to %d",
               page, first, end);
    }
  return first < end;
}

static void
operate_until_gone (uint64_t *random)
{
  bool mapped[PAGES];
  char *area = map (NULL, PAGES, 0);
  memset (mapped, true, sizeof mapped);
  while (check_hull (area, mapped))
    {
      unsigned first = random_below (random, PAGES);
      unsigned count = 1 + random_below (random, (PAGES - first + 1) / 2);
      char *place = area + first * PAGE;
      bool overlay = random_below (random, 4) == 0 && ptsan_room (place);
      if (overlay)
        REQUIRE (map (place, count, MAP_FIXED) == place, "an overlay's ID");
      else if (random_below (random, 2))
        __ptsan_munmap (place, count * PAGE - 1);
      else
        munmap (ptsan_strip (place), count * PAGE);
      memset (mapped + first, overlay, count);
    }
}

static void
test_remapping (void)
{
  char *area = map (NULL, 8, 0);
  REQUIRE (__ptsan_mremap (area, 8 * PAGE, PAGE, 0) == area
               && ptsan_room (area) == PAGE,
           "shrinking");
  REQUIRE (__ptsan_mremap (area, PAGE, 4 * PAGE, 0) == area
               && ptsan_room (area) == 4 * PAGE,
           "growing in place");
  REQUIRE (map (ptsan_strip (area) + 4 * PAGE, 1, 0) == area + 4 * PAGE
               && ptsan_room (area) == 5 * PAGE,
           "growing by a mapping at its end");
  char *moved = __ptsan_mremap (area, 5 * PAGE, 1 << 30, MREMAP_MAYMOVE);
  REQUIRE (ptsan_room (moved) == 1 << 30 && !ptsan_room (area), "moving");
}

int
main (void)
{
  uint64_t random = 7;
  for (int round = 0; round < 300; round++)
    operate_until_gone (&random);
  test_remapping ();
  return 0;
}
