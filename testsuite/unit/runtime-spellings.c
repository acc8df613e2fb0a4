/* Stripping, recovering and settling pointers that have two spellings.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan
// target: x86_64

#include "runtime.h"

static const uint64_t integers[] = {
  0,
  1,
  UINT64_MAX,
  (uint64_t)1 << 63,
  INT64_MAX,
  0x0001000000000001,
  0x0002000000010000,
  0x4006000000000000,
  0x7ffe000000000008,
};

#define COUNT(array) (sizeof (array) / sizeof *(array))

static void
test_plain (void)
{
  for (unsigned i = 0; i < COUNT (integers); i++)
    REQUIRE (SERVICE1 (plain, integers[i]) == integers[i], "%#lx",
             integers[i]);

  uint64_t random = 1, hits = 0;
  for (unsigned i = 0; i < 1000000; i++)
    {
      random_below (&random, 1);
      hits += SERVICE1 (plain, random) != random;
    }
  REQUIRE (hits == 0, "%lu random values are taken for pointers", hits);

  uint64_t block = (uint64_t)__ptsan_malloc (40);
  REQUIRE (SERVICE1 (plain, block - 8000) == PLAIN (block) - 8000, "stray");
  __ptsan_free ((void *)block);
  REQUIRE (SERVICE1 (plain, block) == PLAIN (block), "dangling");
}

static void
test_recover (void)
{
  uint64_t block = (uint64_t)__ptsan_malloc (40), plain = PLAIN (block);
  REQUIRE (SERVICE1 (recover, plain) == block, "the first byte");
  REQUIRE (SERVICE1 (recover, plain + 8) == plain + 8, "an unknown inside");
  REQUIRE (SERVICE2 (recover_held, plain + 8, block) == block + 8, "held");
  SERVICE1 (plain, block);
  REQUIRE (SERVICE1 (recover, plain + 8) == block + 8, "a recent inside");
  REQUIRE (SERVICE1 (recover, plain + 40) == block + 40, "a heap block's end");
  REQUIRE (SERVICE1 (recover, plain + 41) == plain + 41, "beyond that");
  __ptsan_free ((void *)block);
  REQUIRE (SERVICE1 (recover, plain) == plain, "a freed block");

  char area[32];
  uint64_t low = stack_begin (area, 16), high = stack_begin (area + 16, 16);
  SERVICE1 (plain, low);
  SERVICE1 (plain, high);
  REQUIRE (SERVICE1 (recover, area + 15) == low + 15, "inside the lower");
  REQUIRE (SERVICE1 (recover, area + 17) == high + 1, "inside the higher");
  REQUIRE (SERVICE1 (recover, area + 16) == PLAIN (high), "between them");
  REQUIRE (SERVICE2 (recover_held, area + 16, high) == PLAIN (high),
           "between them, held by one");
  stack_end (high);
  stack_end (low);
}

/* VALUE and OTHER must compare as CANON_VALUE and CANON_OTHER do.  */
static void
check_pair (uint64_t value, uint64_t other, uint64_t canon_value,
            uint64_t canon_other)
{
  if (ID (value) == ID (other))
    return;
  uint64_t settled = SERVICE2 (settle_order, value, other);
  REQUIRE ((settled < other) == (canon_value < canon_other)
               && (settled > other) == (canon_value > canon_other),
           "ordering %#lx and %#lx", value, other);
  int64_t signed_settled = SERVICE2 (settle_signed_order, value, other);
  REQUIRE ((signed_settled < (int64_t)other)
               == ((int64_t)canon_value < (int64_t)canon_other),
           "ordering %#lx and %#lx, signed", value, other);
  REQUIRE ((SERVICE2 (settle_equal, value, other) == other)
               == (canon_value == canon_other),
           "equating %#lx and %#lx", value, other);
}

static void
test_comparisons (void)
{
  char local[8];
  uint64_t pointers[]
      = { (uint64_t)__ptsan_malloc (8), (uint64_t)__ptsan_malloc (1 << 20),
          stack_begin (local, 8) };
  uint64_t values[32], canons[32], count = 0;
  for (unsigned i = 0; i < COUNT (integers); i++, count++)
    values[count] = canons[count] = integers[i];
  for (unsigned i = 0; i < 2 * COUNT (pointers); i++, count++)
    {
      canons[count] = PLAIN (pointers[i / 2]);
      values[count] = i % 2 ? pointers[i / 2] : canons[count];
    }
  for (unsigned i = 0; i < count; i++)
    for (unsigned j = 0; j < count; j++)
      check_pair (values[i], values[j], canons[i], canons[j]);
  stack_end (pointers[2]);

  uint64_t stale = pointers[0];
  __ptsan_free ((void *)stale);
  uint64_t fresh = (uint64_t)__ptsan_malloc (8);
  REQUIRE (PLAIN (fresh) == PLAIN (stale), "glibc reuses the address");
  REQUIRE (SERVICE2 (settle_equal, stale, fresh) != fresh, "a stale pointer");
}

static void
test_differences (void)
{
  char area[32];
  uint64_t a = (uint64_t)__ptsan_malloc (8), b = (uint64_t)__ptsan_malloc (8);
  uint64_t low = stack_begin (area, 8), high = stack_begin (area + 24, 8);
  REQUIRE (SERVICE2 (settle_distance, PLAIN (a) + 5, a) - a == 5, "plain");
  REQUIRE (SERVICE2 (settle_distance, a + 5, PLAIN (a)) - PLAIN (a) == 5,
           "tagged");
  REQUIRE (SERVICE2 (settle_distance, a, b) == a, "unrelated blocks");
  REQUIRE (SERVICE2 (settle_distance, high, low) - low == 24, "the stack");
  REQUIRE (SERVICE2 (settle_offset, 16, a) == 16, "a count");
  REQUIRE (SERVICE2 (settle_offset, -16, a) == (uint64_t)-16, "a negative");
  REQUIRE (SERVICE2 (settle_offset, PLAIN (a), a) == a, "an address");
  stack_end (high);
  stack_end (low);
}

int
main (void)
{
  test_plain ();
  test_recover ();
  test_comparisons ();
  test_differences ();
  return 0;
}
