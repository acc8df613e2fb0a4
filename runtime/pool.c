/* The pool of free IDs.
   SPDX-License-Identifier: MIT

   IDs that arrive in small numbers collect until they make a batch for the
   quarantine.  Every update is ordered so that a fork in its midst at worst
   loses IDs in the child.  */

#include "pool.h"

#include <sys/single_threaded.h>

#include "quarantine.h"
#include "system.h"
#include "thread.h"

#define BATCH_COUNT (PTSAN_ID_COUNT / PTSAN_POOL_BATCH)

/* The shared IDs are none of the pool's.  */
#define FIRST_SHARED_BATCH (PTSAN_FIRST_SHARED_ID / PTSAN_POOL_BATCH)
#define SHARED_BATCHES (PTSAN_SHARED_ID_COUNT / PTSAN_POOL_BATCH)

/* How far a random choice strays from the batch that is due.  */
#define UNUSED_WINDOW 256
#define QUEUE_WINDOW 16

_Thread_local struct ptsan_pool_cache ptsan_pool_cache;

bool ptsan_pool_low;

static bool caching_allowed;
static unsigned highest_id = PTSAN_ID_COUNT - 1;

static struct
{
  uint32_t lock;
  uint32_t arriving; /* A list, and above it its length.  */
  uint16_t leaving;  /* What is left of the last batch taken.  */
  uint64_t random;   /* Zero unless the order is random.  */
} queue;

/* Batches of consecutive IDs that were never used.  They are claimed without
   the lock, for a signal handler that has interrupted its holder.  */
static struct
{
  uint32_t claims, claims_by_lane[PTSAN_LANE_COUNT];
  bool claimed[BATCH_COUNT];
} unused;

/* Return false if a signal has interrupted this thread where it may hold a
   lock.  */
static bool
enter_pool (void)
{
  if (ptsan_pool_cache.has_lock)
    return false;
  PTSAN_STORE (ptsan_pool_cache.has_lock, true);
  __atomic_signal_fence (__ATOMIC_SEQ_CST);
  return true;
}

static void
leave_pool (void)
{
  PTSAN_STORE (ptsan_pool_cache.has_lock, false);
}

/* The same, with the lock of QUEUE.  */
static bool
lock_queue (void)
{
  if (!enter_pool ())
    return false;
  if (!__libc_single_threaded)
    ptsan_lock (&queue.lock);
  return true;
}

static void
unlock_queue (void)
{
  ptsan_unlock (&queue.lock);
  leave_pool ();
}

/* A number below LIMIT; zero unless the order is random.  */
static unsigned
random_below (unsigned limit)
{
  uint64_t state = queue.random;
  if (!state)
    return 0;
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  queue.random = state;
  return (state >> 32) * limit >> 32;
}

void
ptsan_pool_set_highest (unsigned highest)
{
  highest_id = highest;
}

static unsigned
all_batches (void)
{
  return highest_id / PTSAN_POOL_BATCH + 1 - SHARED_BATCHES;
}

static unsigned
first_id_of (unsigned batch)
{
  return (batch < FIRST_SHARED_BATCH ? batch : batch + SHARED_BATCHES)
         * PTSAN_POOL_BATCH;
}

static unsigned
unused_batches (void)
{
  unsigned claims = PTSAN_LOAD (unused.claims);
  return claims < all_batches () ? all_batches () - claims : 0;
}

/* Whether more than BATCHES are free.  Other processors keep writing to the
   quarantine, so that is asked last.  */
static bool
has_more_than (unsigned batches)
{
  unsigned fresh = unused_batches ();
  return fresh > batches || fresh + ptsan_quarantine_count () > batches;
}

bool
ptsan_pool_has_spare (enum ptsan_reserve reserve)
{
  return has_more_than (reserve / PTSAN_POOL_BATCH);
}

/* Call when batches have come or gone.  */
static void
review_level (void)
{
  bool is_low = !has_more_than (all_batches () * 3 / 8);
  if (is_low != ptsan_pool_is_low ())
    PTSAN_STORE (ptsan_pool_low, is_low);
}

bool
ptsan_pool_is_ample (void)
{
  return has_more_than (all_batches () / 4);
}

unsigned
ptsan_pool_random (unsigned limit)
{
  if (!queue.random || !lock_queue ())
    return 0;
  unsigned number = random_below (limit);
  unlock_queue ();
  return number;
}

unsigned
ptsan_pool_limit (void)
{
  unsigned batches = BATCH_COUNT;
  while (batches > 0 && !PTSAN_LOAD (unused.claimed[batches - 1]))
    batches--;
  return first_id_of (batches);
}

/* Return the list of an unused batch, which OFFSET picks, or 0.  Each lane
   begins in a stretch of its own, since processors fetch ahead.  */
static unsigned
claim_unused (unsigned offset)
{
  if (!unused_batches () || PTSAN_ADD (unused.claims, 1) > all_batches ())
    return 0;
  unsigned lane = ptsan_pool_cache.lane;
  unsigned batch = all_batches () / PTSAN_LANE_COUNT * lane
                   + PTSAN_ADD (unused.claims_by_lane[lane], 1) - 1;
  batch = (batch ^ offset) % all_batches ();
  while (
      PTSAN_LOAD (unused.claimed[batch])
      || __atomic_exchange_n (&unused.claimed[batch], true, __ATOMIC_RELAXED))
    batch = (batch + 1) % all_batches ();

  unsigned list = 0;
  for (unsigned i = PTSAN_POOL_BATCH; i-- > 0;)
    {
      unsigned id = first_id_of (batch) + i;
      if (ptsan_is_real_id (id) && ptsan_id_faults (id) && id <= highest_id)
        {
          ptsan_slot (id)->link = list;
          list = id;
        }
    }
  return list;
}

/* Return the batch LIST in a random order.  */
static unsigned
shuffle (unsigned list)
{
  uint16_t ids[PTSAN_POOL_BATCH];
  unsigned count = 0;
  for (; list; list = ptsan_slot (list)->link)
    ids[count++] = list;
  while (count > 0)
    {
      unsigned chosen = random_below (count), id = ids[chosen];
      ids[chosen] = ids[--count];
      ptsan_slot (id)->link = list;
      list = id;
    }
  return list;
}

/* In a random order this needs the lock.  */
static unsigned
next_batch (void)
{
  unsigned lane = ptsan_pool_cache.lane, skipped = random_below (QUEUE_WINDOW);
  unsigned list = ptsan_quarantine_take (lane, false, skipped);
  if (!list)
    list = claim_unused (random_below (UNUSED_WINDOW));
  if (!list)
    list = ptsan_quarantine_take (lane, true, skipped);
  review_level ();
  return queue.random ? shuffle (list) : list;
}

static void
give_batch (unsigned lane, unsigned list)
{
  ptsan_quarantine_add (lane, list);
  review_level ();
}

/* ptsan_pool_take_list, with the lock held.  */
static unsigned
take_one_by_one (unsigned count, enum ptsan_reserve reserve)
{
  uint16_t list = 0, *end = &list;
  for (; count > 0; count--)
    {
      unsigned id = queue.leaving;
      if (!id && (!ptsan_pool_has_spare (reserve) || !(id = next_batch ())))
        break;
      PTSAN_STORE (queue.leaving, ptsan_slot (id)->link);
      *end = id;
      end = &ptsan_slot (id)->link;
      PTSAN_STORE (*end, 0);
    }
  return list;
}

/* ptsan_pool_take_list without the lock, which loses the rest of a batch.  */
static unsigned
take_without_lock (unsigned count)
{
  unsigned list = claim_unused (0), id = list;
  while (id && --count > 0)
    id = ptsan_slot (id)->link;
  if (id)
    ptsan_slot (id)->link = 0;
  return list;
}

unsigned
ptsan_pool_take_list (unsigned count, enum ptsan_reserve reserve)
{
  if (!count || !ptsan_pool_has_spare (reserve))
    return 0;
  bool locks = count != PTSAN_POOL_BATCH || queue.random;
  if (!(locks ? lock_queue () : enter_pool ()))
    return take_without_lock (count);
  unsigned list = count == PTSAN_POOL_BATCH ? next_batch ()
                                            : take_one_by_one (count, reserve);
  if (locks)
    unlock_queue ();
  else
    leave_pool ();
  return list;
}

void
ptsan_pool_give_list (unsigned list)
{
  if (!list || !lock_queue ())
    return;
  while (list)
    {
      unsigned id = list, count = (queue.arriving >> 16) + 1;
      list = ptsan_slot (id)->link;
      ptsan_slot (id)->link = (uint16_t)queue.arriving;
      bool full = count == PTSAN_POOL_BATCH;
      PTSAN_STORE (queue.arriving, full ? 0 : count << 16 | id);
      if (full)
        give_batch (0, id);
    }
  unlock_queue ();
}

void
ptsan_pool_allow_caching (void)
{
  caching_allowed = true;
}

/* Let this thread move more IDs at once.  The C library frees a few blocks
   after the last key destructor, perhaps as the thread's first use of the
   heap, so only a thread that keeps coming may hold any.  */
static void
widen_batch (void)
{
  enum
  {
    VISITS_BEFORE_CACHING = 8
  };
  struct ptsan_pool_cache *cache = &ptsan_pool_cache;
  if (cache->batch == PTSAN_POOL_BATCH || ptsan_thread.endings
      || !caching_allowed)
    return;
  if (cache->batch == 0 && ++cache->visits < VISITS_BEFORE_CACHING)
    return;
  ptsan_thread_watch ();
  if (!ptsan_thread.watched || cache->batch == PTSAN_POOL_BATCH)
    return;
  cache->batch += 2;
  /* A random order should draw on all IDs.  */
  if (cache->batch == PTSAN_POOL_BATCH && !queue.random)
    cache->lane = ptsan_quarantine_choose_lane ();
}

unsigned
ptsan_pool_take (void)
{
  struct ptsan_pool_cache *cache = &ptsan_pool_cache;
  if (!cache->ready)
    widen_batch (); /* This may call calloc.  */
  unsigned id = cache->ready;
  /* The rest of a batch would go to objects that can share IDs.  */
  if (!id)
    id = ptsan_pool_take_list (
        cache->batch && !ptsan_pool_is_low () ? cache->batch : 1,
        PTSAN_RESERVE_FOR_HEAP);
  if (id)
    ptsan_pool_take_ready (id);
  return id;
}

void
ptsan_pool_refill (void)
{
  if (ptsan_pool_cache.batch == PTSAN_POOL_BATCH)
    ptsan_pool_cache.ready
        = ptsan_pool_take_list (PTSAN_POOL_BATCH, PTSAN_RESERVE_FOR_HEAP);
}

void
ptsan_pool_flush (void)
{
  struct ptsan_pool_cache *cache = &ptsan_pool_cache;
  unsigned list = cache->freed, count = cache->freed_count;
  cache->freed = cache->freed_count = 0;
  if (count == PTSAN_POOL_BATCH && enter_pool ())
    {
      give_batch (cache->lane, list);
      leave_pool ();
    }
  else
    {
      ptsan_pool_give_list (list);
      widen_batch ();
    }
}

void
ptsan_pool_give (unsigned id)
{
  while (ptsan_pool_cache.batch && !ptsan_pool_has_room ())
    ptsan_pool_flush ();
  ptsan_pool_add_freed (id);
  if (!ptsan_pool_cache.batch)
    ptsan_pool_flush ();
}

void
ptsan_pool_randomize (uint64_t seed)
{
  if (!lock_queue ())
    return;
  queue.random = (seed + 1) * 0x9e3779b97f4a7c15 | 1;
  unsigned in_order = queue.leaving;
  queue.leaving = 0;
  unlock_queue ();
  ptsan_pool_give_list (in_order);
}

void
ptsan_pool_end_thread (void)
{
  struct ptsan_pool_cache *cache = &ptsan_pool_cache;
  ptsan_pool_give_list (cache->ready);
  ptsan_pool_give_list (cache->freed);
  cache->ready = cache->freed = cache->freed_count = cache->batch = 0;
}
