/* Growing a thread's ring of stack IDs, and giving it back.
   SPDX-License-Identifier: MIT  */

#include "pool.h"
#include "stack.h"
#include "stats.h"
#include "system.h"
#include "thread.h"

#define FIRST_SIZE 8

/* The IDs in all rings.  A ring grows only while they are below a quota,
   which is highest for the threads that have fewest.  */
static uint32_t ids_in_rings;
#define QUOTA_FOR_COMFORT 8192
#define QUOTA_FOR_LARGE_RINGS 20480
#define QUOTA_FOR_SMALL_RINGS 32768
#define SMALL_RING 32

/* A list of the IDs that were busy on some other stack when their thread
   ended.  */
static uint16_t orphans;

static unsigned
least (unsigned a, unsigned b)
{
  return a < b ? a : b;
}

unsigned
ptsan_ring_allowance (bool needed)
{
  unsigned size = ptsan_ring.size, held = PTSAN_LOAD (ids_in_rings);
  unsigned limit = needed ? PTSAN_RING_LIMIT : PTSAN_RING_COMFORTABLE;
  unsigned quota = !needed             ? QUOTA_FOR_COMFORT
                   : size < SMALL_RING ? QUOTA_FOR_SMALL_RINGS
                                       : QUOTA_FOR_LARGE_RINGS;
  if (size >= limit || held >= quota
      || !ptsan_pool_has_spare (needed ? PTSAN_RESERVE_FOR_VARIABLES
                                       : PTSAN_RESERVE_FOR_HEAP / 2))
    return 0;
  return least (size ? size : FIRST_SIZE, least (limit - size, quota - held));
}

static void
count_ids (int change)
{
  PTSAN_ADD (ids_in_rings, change);
  ptsan_count_ids (PTSAN_KIND_STACK, change);
}

/* Return the stack ID to the pool, or make it an orphan if it is busy.  */
static void
dismiss (unsigned id)
{
  if (ptsan_stack_id_is_free (id))
    {
      ptsan_stack_end (id);
      /* The size is lost, so reports know only where the object ended.  */
      ptsan_stack_scratch (id)->start
          = ptsan_address_of (ptsan_bounds (id)->last);
      count_ids (-1);
      ptsan_pool_give_now (id);
      return;
    }
  uint16_t first = PTSAN_LOAD (orphans);
  do
    ptsan_slot (id)->link = first;
  while (!__atomic_compare_exchange_n (&orphans, &first, id, false,
                                       __ATOMIC_RELEASE, __ATOMIC_RELAXED));
}

static void
review_orphans (void)
{
  unsigned list = __atomic_exchange_n (&orphans, 0, __ATOMIC_ACQUIRE);
  while (list)
    {
      unsigned id = list;
      list = ptsan_slot (id)->link;
      dismiss (id);
    }
}

/* Add up to COUNT IDs at the ring's end, and return the first or 0.  */
static unsigned
grow (unsigned count)
{
  struct ptsan_ring *ring = &ptsan_ring;
  unsigned list = ptsan_pool_take_list (count, PTSAN_RESERVE_FOR_VARIABLES);
  if (!list)
    return 0;
  if (ring->size)
    ptsan_slot (ring->last)->next = 2 * list;
  else
    ring->first = list;

  unsigned added = 0;
  for (unsigned id = list; id; id = ptsan_slot (id)->link, added++)
    {
      ptsan_slot (id)->record = NULL;
      ptsan_slot (id)->next = 2 * ptsan_slot (id)->link;
      ptsan_set_kind (id, PTSAN_KIND_STACK);
      ring->last = id;
    }
  ring->size += added;
  count_ids (added);
  return list;
}

unsigned
ptsan_ring_make_room (bool needed, uint64_t stack_pointer)
{
  struct ptsan_ring *ring = &ptsan_ring;
  uint64_t mask = ptsan_hold_signals ();
  ptsan_thread_watch ();
  unsigned id;
  if (needed && ring->size >= PTSAN_RING_COMFORTABLE
      && 2 * ptsan_stack_sweep (stack_pointer) < ring->size)
    id = ring->first;
  else
    id = grow (ptsan_ring_allowance (needed));
  ptsan_release_signals (mask);
  return id;
}

void
ptsan_stack_end_thread (void)
{
  unsigned next = ptsan_ring.first;
  ptsan_ring = (struct ptsan_ring){ 0 };
  __ptsan_stack_cursor = 0;
  review_orphans ();
  while (next)
    {
      unsigned id = next;
      next = ptsan_ring_next (id);
      if (ptsan_is_on_own_stack (ptsan_address_of (ptsan_bounds (id)->last)))
        ptsan_stack_end (id);
      dismiss (id);
    }
}
