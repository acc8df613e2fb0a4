/* Far more objects than IDs each have exact bounds and a lifetime.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan -pthread
// target: x86_64

#include <pthread.h>
#include <sys/resource.h>

#include "runtime.h"

#define COUNT 5000000
#define SIZE 32

void *__ptsan_calloc (size_t, size_t);
void *__ptsan_memalign (size_t, size_t);
size_t __ptsan_malloc_usable_size (void *);
void __ptsan_check_range (const void *, size_t, int);

static char **blocks, *victim;

static long
resident_bytes (void)
{
  long pages = 0;
  FILE *file = fopen ("/proc/self/statm", "r");
  REQUIRE (file && fscanf (file, "%*d %ld", &pages) == 1, "reading statm");
  fclose (file);
  return pages * getpagesize ();
}

static void
overflow (void)
{
  __ptsan_check_range (victim + SIZE, 1, true);
}

static void
jump (void)
{
  __ptsan_check_range (victim + 48 * 3, 1, true);
}

static void
use_after_free (void)
{
  __ptsan_free (victim);
  __ptsan_malloc (SIZE);
  __ptsan_check_range (victim, 1, false);
}

static void
free_twice (void)
{
  __ptsan_free (victim);
  __ptsan_free (victim);
}

static void
test_errors (char *block)
{
  victim = block;
  REQUIRE_TEXT (stderr_of (overflow, 1), "0 bytes after the 32-byte heap");
  REQUIRE_TEXT (stderr_of (jump, 1), "112 bytes after the 32-byte heap");
  REQUIRE_TEXT (stderr_of (use_after_free, 1), "heap-use-after-free");
  REQUIRE_TEXT (stderr_of (free_twice, 1), "double-free");
}

static void
test_family (void)
{
  for (size_t size = 0; size < 65000; size += 1 + size / 9)
    {
      size_t alignment = (size_t)1 << size % 13;
      char *block = __ptsan_memalign (alignment, size);
      REQUIRE (ptsan_is_shared_id (ID (block)) && !(PLAIN (block) % alignment)
                   && ptsan_room (block) == size
                   && __ptsan_malloc_usable_size (block) == size,
               "%zu bytes at %p", size, block);
      REQUIRE (SERVICE1 (recover, PLAIN (block + size))
                   == (uint64_t)block + size,
               "recovering the end of %p", block);
      memset (ptsan_strip (block), 7, size);
      char *grown = __ptsan_realloc (block, size + 9);
      REQUIRE (ptsan_room (grown) == size + 9
                   && (grown == block || !ptsan_room (block))
                   && (!size || *(char *)PLAIN (grown + size - 1) == 7),
               "growing %zu bytes", size);
      free (ptsan_strip (grown));
      REQUIRE (!ptsan_room (grown), "a free by unchecked code counts");
      block = __ptsan_calloc (size + 9, 1);
      REQUIRE (!memchr (ptsan_strip (block), 7, size + 9), "calloc clears");
      __ptsan_free (block);
    }
}

static void
test_reuse_distance (void)
{
  static unsigned last_round[PTSAN_ID_COUNT];
  for (unsigned round = 1; round < 50000; round++)
    {
      char *block = __ptsan_malloc (200);
      unsigned *last = &last_round[ID (block)];
      REQUIRE (!*last || round - *last >= 4096, "back after %u",
               round - *last);
      *last = round;
      __ptsan_free (block);
    }
}

/* Slabs that were wanted again keep their memory, but yield to a large
   block.  */
static void
test_second_round (long before, long grown)
{
  for (int i = 0; i < COUNT; i++)
    memset (ptsan_strip (blocks[i] = __ptsan_malloc (SIZE)), 1, SIZE);
  for (int i = 0; i < COUNT; i++)
    {
      __ptsan_free (blocks[i]);
      REQUIRE (!ptsan_room (blocks[i]), "object %d lives on", i);
    }
  long kept = resident_bytes () - before;
  REQUIRE (kept > grown / 2, "only %ld bytes are kept", kept);
  void *large = __ptsan_malloc (2 * grown);
  kept = resident_bytes () - before;
  REQUIRE (large && kept < grown / 4, "%ld bytes are kept", kept);
  __ptsan_free (large);
}

/* Swap new blocks for those of other threads.  */
static void *
churn (void *unused)
{
  static char *shared[4096];
  uint64_t random = gettid ();
  for (int round = 0; round < 100000; round++)
    {
      size_t size = 8 + random_below (&random, 100);
      char *block = __ptsan_malloc (size);
      *(size_t *)PLAIN (block) = size;
      block = __atomic_exchange_n (&shared[random_below (&random, 4096)],
                                   block, __ATOMIC_ACQ_REL);
      if (block)
        REQUIRE (SERVICE1 (room, block) + 1 == *(size_t *)PLAIN (block),
                 "the bounds of %p", block);
      __ptsan_free (block);
    }
  return unused;
}

static void
churn_in_child (void)
{
  alarm (20);
  for (int i = 0; i < 3000; i++)
    __ptsan_free (__ptsan_malloc (8 + i % 100));
}

static void
test_threads_and_forks (void)
{
  pthread_t threads[10];
  for (int i = 0; i < 10; i++)
    pthread_create (&threads[i], NULL, churn, NULL);
  for (int i = 0; i < 3; i++)
    stderr_of (churn_in_child, 0);
  for (int i = 0; i < 10; i++)
    pthread_join (threads[i], NULL);
}

static void
run_out_of_address_space (void)
{
  const struct rlimit limit = { 48 << 20, 48 << 20 };
  REQUIRE (setrlimit (RLIMIT_AS, &limit) == 0, "setting the limit");
  unsigned count = 0;
  while (__ptsan_malloc (SIZE))
    count++;
  REQUIRE (count > 200000, "only %u objects", count);
}

int
main (void)
{
  stderr_of (run_out_of_address_space, 0);
  blocks = memset (malloc (COUNT * sizeof *blocks), 1, COUNT * sizeof *blocks);
  long before = resident_bytes ();
  for (int i = 0; i < COUNT; i++)
    memset (ptsan_strip (blocks[i] = __ptsan_malloc (SIZE)), 1, SIZE);
  long grown = resident_bytes () - before;
  REQUIRE (grown < COUNT * 48L * 5 / 4, "%ld bytes", grown);
  for (int i = 0; i < COUNT; i++)
    REQUIRE (ptsan_room (blocks[i]) == SIZE && !ptsan_room (blocks[i] - 1),
             "the bounds of object %d", i);

  test_errors (blocks[0]);
  test_errors (blocks[COUNT / 2]);
  test_errors (blocks[COUNT - 1]);
  test_family ();
  test_reuse_distance ();
  test_threads_and_forks ();
  for (int i = 0; i < COUNT; i++)
    {
      __ptsan_free (blocks[i]);
      REQUIRE (!ptsan_room (blocks[i]), "object %d lives on", i);
    }
  long kept = resident_bytes () - before;
  REQUIRE (kept < grown / 8, "%ld bytes are kept", kept);
  test_second_round (before, grown);
  return 0;
}
