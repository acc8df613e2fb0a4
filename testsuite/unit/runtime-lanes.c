/* Busy threads keep their IDs apart, and each still waits long for one.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan -pthread
// target: x86_64

#include <pthread.h>

#include "runtime.h"

#define ROUNDS 200000
#define WARM_UP 2000

static uint8_t users[PTSAN_ID_COUNT];

static void *
churn (void *bit)
{
  unsigned *last_round = calloc (PTSAN_ID_COUNT, sizeof *last_round);
  for (unsigned round = 1; round < ROUNDS; round++)
    {
      void *block = __ptsan_malloc (24);
      unsigned id = ID (block);
      REQUIRE (!last_round[id] || round - last_round[id] > 15000,
               "ID %u is back after %u", id, round - last_round[id]);
      if (round > WARM_UP)
        {
          last_round[id] = round;
          __atomic_fetch_or (&users[id], (uintptr_t)bit, __ATOMIC_RELAXED);
        }
      __ptsan_free (block);
    }
  free (last_round);
  return NULL;
}

static void
test_apart (void)
{
  pthread_t other;
  pthread_create (&other, NULL, churn, (void *)1);
  churn ((void *)2);
  pthread_join (other, NULL);
  unsigned mingled = 0;
  for (unsigned id = 0; id < PTSAN_ID_COUNT; id++)
    mingled += users[id] == 3;
  REQUIRE (mingled < 1000, "both threads have had %u IDs", mingled);
}

#define LOAD 1000
static void *blocks[LOAD];
static pthread_barrier_t turn;

static void *
consume (void *unused)
{
  for (unsigned round = 0; round < ROUNDS / LOAD; round++)
    {
      pthread_barrier_wait (&turn);
      for (unsigned i = 0; i < LOAD; i++)
        __ptsan_free (blocks[i]);
      pthread_barrier_wait (&turn);
    }
  return unused;
}

/* What one thread frees must come back to the one that allocates.  */
static void
test_handing_over (void)
{
  pthread_t consumer;
  pthread_barrier_init (&turn, NULL, 2);
  pthread_create (&consumer, NULL, consume, NULL);
  unsigned different = 0;
  for (unsigned round = 0; round < ROUNDS / LOAD; round++)
    {
      for (unsigned i = 0; i < LOAD; i++)
        {
          blocks[i] = __ptsan_malloc (24);
          different += !users[ID (blocks[i])];
          users[ID (blocks[i])] = 1;
        }
      pthread_barrier_wait (&turn);
      pthread_barrier_wait (&turn);
    }
  pthread_join (consumer, NULL);
  REQUIRE (different > 16000 && different < 20000, "%u IDs", different);
}

int
main (void)
{
  stderr_of (test_apart, 0);
  stderr_of (test_handing_over, 0);
  return 0;
}
