/* The batches of freed IDs that wait to be used again.
   SPDX-License-Identifier: MIT

   Once the IDs of two threads have mingled, they share cache lines for good.
   So a lane gives batches to another only if it has a surplus, as when its
   thread frees what others allocate, or if no unused ones are left.  Every
   update is ordered so that a fork in its midst at worst loses IDs in the
   child.  */

#include "quarantine.h"

#include <sys/single_threaded.h>

#include "system.h"

#define RING_SIZE (PTSAN_ID_COUNT / PTSAN_POOL_BATCH)

/* A lane may keep so many more than its share, or two would rob each other in
   turn.  */
#define SURPLUS 16

/* Processors fetch cache lines in pairs.  */
static struct lane
{
  _Alignas(128) uint32_t lock;
  uint32_t head, tail; /* Positions in RING, which only grow.  */
  uint16_t ring[RING_SIZE];
} lanes[PTSAN_LANE_COUNT] PTSAN_BULKY;

static uint32_t busy_threads;

unsigned
ptsan_quarantine_choose_lane (void)
{
  return (PTSAN_ADD (busy_threads, 1) - 1) % PTSAN_LANE_COUNT;
}

static unsigned
lanes_in_use (void)
{
  unsigned threads = PTSAN_LOAD (busy_threads);
  return threads > PTSAN_LANE_COUNT ? PTSAN_LANE_COUNT : threads ? threads : 1;
}

static unsigned
length_of (const struct lane *lane)
{
  unsigned head = PTSAN_LOAD (lane->head);
  return PTSAN_LOAD (lane->tail) - head;
}

unsigned
ptsan_quarantine_count (void)
{
  unsigned count = 0;
  for (unsigned i = 0; i < lanes_in_use (); i++)
    count += length_of (&lanes[i]);
  return count;
}

static void
lock_lane (struct lane *lane)
{
  if (!__libc_single_threaded)
    ptsan_lock (&lane->lock);
}

void
ptsan_quarantine_add (unsigned number, unsigned list)
{
  struct lane *lane = &lanes[number];
  lock_lane (lane);
  lane->ring[lane->tail % RING_SIZE] = list;
  PTSAN_STORE (lane->tail, lane->tail + 1);
  ptsan_unlock (&lane->lock);
}

static unsigned
dequeue (struct lane *lane, unsigned skipped)
{
  unsigned list = 0;
  lock_lane (lane);
  if (length_of (lane))
    {
      unsigned oldest = lane->ring[lane->head % RING_SIZE];
      unsigned chosen = (lane->head + skipped % length_of (lane)) % RING_SIZE;
      list = lane->ring[chosen];
      PTSAN_STORE (lane->head, lane->head + 1);
      PTSAN_STORE (lane->ring[chosen], oldest);
    }
  ptsan_unlock (&lane->lock);
  return list;
}

/* How many batches each lane should have.  Together they have at most twice as
   many as one alone.  */
static unsigned
share_of_lane (void)
{
  const unsigned whole = PTSAN_POOL_QUARANTINE / PTSAN_POOL_BATCH;
  return lanes_in_use () <= 2 ? whole : 2 * whole / lanes_in_use ();
}

static struct lane *
longest_lane (void)
{
  struct lane *longest = lanes;
  for (unsigned i = 1; i < lanes_in_use (); i++)
    if (length_of (&lanes[i]) > length_of (longest))
      longest = &lanes[i];
  return longest;
}

unsigned
ptsan_quarantine_take (unsigned number, bool urgent, unsigned skipped)
{
  struct lane *lane = &lanes[number];
  unsigned share = share_of_lane ();
  if (length_of (lane) >= share)
    return dequeue (lane, skipped);
  lane = longest_lane ();
  return urgent || length_of (lane) > share + SURPLUS ? dequeue (lane, skipped)
                                                      : 0;
}
