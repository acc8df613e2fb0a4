/* The batches of freed IDs that wait to be used again.
   SPDX-License-Identifier: MIT

   The lanes in use share the quarantine equally.  A thread that has less than
   its share takes from the longest lane, and all slowly drain those that are
   idle.  So an ID waits for about as many others as in a single queue.  Every
   update is ordered so that a fork in its midst at worst loses IDs in the
   child.  */

#include "quarantine.h"

#include <sys/single_threaded.h>

#include "system.h"

#define LANE_COUNT 4
#define RING_SIZE (PTSAN_ID_COUNT / PTSAN_POOL_BATCH)
#define ENOUGH (PTSAN_POOL_QUARANTINE / PTSAN_POOL_BATCH)

/* Of this many batches that a lane gives out, one may be an idle lane's.  */
#define VISITING_PERIOD 64

/* Processors fetch cache lines in pairs.  */
static struct lane
{
  _Alignas(128) uint32_t lock;
  uint32_t head, tail; /* Positions in RING, which only grow.  */
  uint32_t requests;
  uint32_t tail_at_visit;
  uint16_t ring[RING_SIZE];
} lanes[LANE_COUNT] PTSAN_BULKY;

static uint32_t busy_threads;

unsigned
ptsan_quarantine_choose_lane (void)
{
  return (PTSAN_ADD (busy_threads, 1) - 1) % LANE_COUNT;
}

static unsigned
lanes_in_use (void)
{
  unsigned threads = PTSAN_LOAD (busy_threads);
  return threads > LANE_COUNT ? LANE_COUNT : threads ? threads : 1;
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

/* Now and then, another lane than OWN that has got no batch since it was last
   visited; else null.  A lost update only shifts the visits.  */
static struct lane *
idle_lane (struct lane *own)
{
  unsigned requests = PTSAN_LOAD (own->requests) + 1;
  PTSAN_STORE (own->requests, requests);
  if (requests % VISITING_PERIOD)
    return NULL;
  struct lane *other = &lanes[requests / VISITING_PERIOD % lanes_in_use ()];
  unsigned tail = PTSAN_LOAD (other->tail);
  bool is_idle = tail == PTSAN_LOAD (other->tail_at_visit);
  PTSAN_STORE (other->tail_at_visit, tail);
  return is_idle && length_of (other) ? other : NULL;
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
  if (length_of (lane) * lanes_in_use () >= ENOUGH)
    {
      struct lane *idle = idle_lane (lane);
      return dequeue (idle ? idle : lane, skipped);
    }
  return urgent || ptsan_quarantine_count () >= ENOUGH
             ? dequeue (longest_lane (), skipped)
             : 0;
}
