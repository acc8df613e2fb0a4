/* IDs are never shared, wait long before reuse, and survive threads and forks.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan -pthread
// target: x86_64

#include <pthread.h>

#include "runtime.h"

static bool in_use[PTSAN_ID_COUNT];

static void *
take (size_t size)
{
  void *block = __ptsan_malloc (size);
  REQUIRE (ptsan_room (block) == size, "%p has %zu bytes", block, size);
  REQUIRE (!__atomic_exchange_n (&in_use[ID (block)], true, __ATOMIC_ACQ_REL),
           "ID %u is handed out twice", ID (block));
  return block;
}

static void
give (void *block)
{
  __atomic_store_n (&in_use[ID (block)], false, __ATOMIC_RELEASE);
  __ptsan_free (block);
}

static void
test_reuse_distance (void)
{
  static unsigned last_round[PTSAN_ID_COUNT];
  for (unsigned round = 1; round < 200000; round++)
    {
      void *block = take (1 + round % 100);
      unsigned id = ID (block);
      REQUIRE (id < 0x8000, "ID %u in a small program", id);
      REQUIRE (!last_round[id] || round - last_round[id] > 16000,
               "ID %u is back after %u", id, round - last_round[id]);
      last_round[id] = round;
      give (block);
      REQUIRE (ptsan_room (block) == 0, "a freed block is dead");
    }
}

/* Swap new blocks for those of other threads.  */
static void *
churn (void *rounds)
{
  static void *shared[512];
  uint64_t random = gettid ();
  for (long round = 0; round < (long)rounds; round++)
    {
      void *block = take (1 + random_below (&random, 300));
      REQUIRE (SERVICE1 (recover, PLAIN (block)) == (uint64_t)block,
               "finding %p", block);
      block = __atomic_exchange_n (&shared[random_below (&random, 512)], block,
                                   __ATOMIC_ACQ_REL);
      if (block)
        give (block);
    }
  return NULL;
}

static void
churn_briefly (void)
{
  alarm (20);
  for (int i = 0; i < 3000; i++)
    __ptsan_free (__ptsan_malloc (1 + i % 300));
}

static void
test_threads_and_forks (void)
{
  pthread_t threads[4];
  for (int i = 0; i < 4; i++)
    pthread_create (&threads[i], NULL, churn, (void *)500000);
  for (int i = 0; i < 20; i++)
    stderr_of (churn_briefly, 0);
  for (int i = 0; i < 4; i++)
    pthread_join (threads[i], NULL);

  /* These would use up the pool if each kept its batch.  */
  for (int i = 0; i < 3000; i++)
    {
      pthread_create (threads, NULL, churn, (void *)300);
      pthread_join (*threads, NULL);
    }
}

static void
exhaust (void)
{
  unsigned count = 0;
  void *block, *last = NULL;
  const size_t size = 0x10000; /* Too large to share an ID.  */
  for (; ID (block = __ptsan_malloc (size)) != PTSAN_DEFAULT_ID; last = block)
    count++;
  REQUIRE (count > 52000, "only %u IDs", count);
  REQUIRE (ptsan_room (last) == size, "the last ID has bounds");
  __ptsan_free (block);
  __ptsan_malloc (size);

  char local[4];
  REQUIRE (ptsan_room ((void *)stack_begin (local, 4)) == 4,
           "the heap leaves IDs for the stack");
}

int
main (void)
{
  test_reuse_distance ();
  test_threads_and_forks ();
  const char *text = stderr_of (exhaust, 0);
  REQUIRE_TEXT (text, "out of IDs for heap objects");
  REQUIRE (!strchr (text, '\n')[1], "one warning only:\n%s", text);
  return 0;
}
