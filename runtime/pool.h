/* The pool of free IDs.
   SPDX-License-Identifier: MIT

   Freed IDs wait in a queue, so that a stale pointer's ID stays dead for
   long.  Threads take and give them in batches.  A list of IDs is chained
   through their slots' LINK and named by its first; 0 is the empty list.  */

#ifndef PTSAN_POOL_H
#define PTSAN_POOL_H

#include "table.h"

#define PTSAN_POOL_BATCH 32

/* Unused IDs are preferred until this many freed ones wait.  */
#define PTSAN_POOL_QUARANTINE 16384

/* How many IDs each kind of taker must leave in the pool.  The difference is
   what the heap cannot take from stacks and globals.  */
enum ptsan_reserve
{
  PTSAN_RESERVE_FOR_HEAP = 4096,
  PTSAN_RESERVE_FOR_VARIABLES = 512
};

struct ptsan_pool_cache
{
  uint16_t ready; /* The list of IDs to hand out.  */
  uint16_t freed; /* The list of IDs on their way to the queue.  */
  uint8_t freed_count;
  /* How many IDs to move at once.  It starts at zero and grows with use, so
     that idle threads hoard few.  */
  uint8_t batch;
  uint8_t visits; /* To the queue, while BATCH is zero.  */
  uint8_t lane;   /* In the quarantine.  */
  bool has_lock;  /* The thread may be holding one of the pool's locks.  */
};

extern PTSAN_HIDDEN _Thread_local struct ptsan_pool_cache ptsan_pool_cache;

/* Return a free ID for the heap, or 0.  Like malloc, this and ptsan_pool_give
   are not for signal handlers.  */
unsigned ptsan_pool_take (void);
void ptsan_pool_give (unsigned id);

/* The same, when READY is not empty.  */
PTSAN_INLINE void
ptsan_pool_take_ready (unsigned id)
{
  unsigned next = ptsan_pool_cache.ready = ptsan_slot (id)->link;
  /* Its elements were last touched a whole quarantine ago.  */
  __builtin_prefetch (ptsan_slot (next), 1);
  __builtin_prefetch (ptsan_bounds (next), 1);
}

/* Fill READY, which is empty, if this thread is busy.  */
void ptsan_pool_refill (void);

/* Whether FREED can take an ID.  */
PTSAN_INLINE bool
ptsan_pool_has_room (void)
{
  return ptsan_pool_cache.freed_count < ptsan_pool_cache.batch;
}

/* Empty FREED.  */
void ptsan_pool_flush (void);

PTSAN_INLINE void
ptsan_pool_add_freed (unsigned id)
{
  ptsan_slot (id)->link = ptsan_pool_cache.freed;
  ptsan_pool_cache.freed = id;
  ptsan_pool_cache.freed_count++;
}

/* Let threads keep IDs.  Until then READY is empty and FREED has no room,
   which turns off the heap's quick paths.  */
void ptsan_pool_allow_caching (void);

/* Whether more than RESERVE IDs are free.  This takes no lock.  */
bool ptsan_pool_has_spare (enum ptsan_reserve reserve);

/* Whether so few are free that new heap objects should share IDs.  */
extern PTSAN_HIDDEN bool ptsan_pool_low;

PTSAN_INLINE bool
ptsan_pool_is_low (void)
{
  return PTSAN_LOAD (ptsan_pool_low);
}

/* Whether enough are free to spend on members, which can do without.  */
bool ptsan_pool_is_ample (void);

/* A number below LIMIT; zero unless IDs come in a random order.  */
unsigned ptsan_pool_random (unsigned limit);

/* Return a list of up to COUNT IDs, straight from the queue.  This and the
   next work in a signal handler.  */
unsigned ptsan_pool_take_list (unsigned count, enum ptsan_reserve reserve);
void ptsan_pool_give_list (unsigned list);

/* The same, for one ID.  */
PTSAN_INLINE void
ptsan_pool_give_now (unsigned id)
{
  ptsan_slot (id)->link = 0;
  ptsan_pool_give_list (id);
}

/* Never hand out an ID above HIGHEST.  Call this at start-up, while only low
   IDs are in use.  */
void ptsan_pool_set_highest (unsigned highest);

/* No ID at or above this has been handed out.  */
unsigned ptsan_pool_limit (void);

/* From now on hand out IDs in an order that depends on SEED.  */
void ptsan_pool_randomize (uint64_t seed);

/* Give back this thread's batches, and keep none hereafter.  */
void ptsan_pool_end_thread (void);

#endif /* PTSAN_POOL_H */
