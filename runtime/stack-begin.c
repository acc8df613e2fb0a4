/* Finding an ID for a stack object when the inline path cannot.
   SPDX-License-Identifier: MIT

   A signal handler may run all of this between any two instructions.  Its
   frames end before the interrupted code goes on, so the worst that it can do
   is to move the cursor and upset the counts.  */

#include "pool.h"
#include "services.h"
#include "stack.h"
#include "shortage.h"
#include "stats.h"

/* How many busy IDs to pass over, in a crowded ring, before giving up.  */
#define CROWDED_PATIENCE 8

_Thread_local struct ptsan_ring ptsan_ring;
_Thread_local uint32_t __ptsan_stack_cursor;

struct room_request
{
  bool needed;
  uint64_t stack_pointer;
  unsigned id;
};

static void
make_room (void *argument)
{
  struct room_request *request = argument;
  request->id = ptsan_ring_make_room (request->needed, request->stack_pointer);
}

/* The cursor has come to the end of the ring.  Return the ID to go on from,
   or 0 if the ring is empty.  */
static unsigned
finish_lap (uint64_t stack_pointer)
{
  struct ptsan_ring *ring = &ptsan_ring;
  struct room_request request
      = { 2 * ring->skipped >= ring->size, stack_pointer, 0 };
  ring->skipped = 0;
  ring->laps++;
  /* A large ring that cannot grow is still worth sweeping.  */
  if (ptsan_ring_allowance (request.needed)
      || (request.needed && ring->size >= PTSAN_RING_COMFORTABLE))
    ptsan_call_from_service (make_room, &request);
  ring->crowded = request.needed && !request.id;
  unsigned id = request.id ? request.id : ring->first;
  ring->has_wrapped |= id == ring->first && ring->laps > 1;
  return id;
}

/* Return a free ID and move the cursor past it, or return 0.  */
PTSAN_INLINE unsigned
find_free_id (uint64_t stack_pointer)
{
  struct ptsan_ring *ring = &ptsan_ring;
  unsigned id = __ptsan_stack_cursor / 2;
  for (unsigned passed = 0;; passed++)
    {
      if (!id && !(id = finish_lap (stack_pointer)))
        return 0;
      if (ptsan_stack_id_is_free (id))
        break;
      if (PTSAN_UNLIKELY (ring->crowded) && passed >= CROWDED_PATIENCE)
        {
          /* A recursion that turns back frees its newest ID first.  */
          __ptsan_stack_cursor = 2 * id;
          return ptsan_stack_id_is_free (ring->newest) ? ring->newest : 0;
        }
      ring->skipped++;
      id = ptsan_ring_next (id);
    }
  __ptsan_stack_cursor = ptsan_slot (id)->next;
  return ring->newest = id;
}

static void
announce_shortage (void *unused)
{
  (void)unused;
  ptsan_announce_shortage (PTSAN_KIND_STACK, NULL);
}

uint64_t
ptsan_serve_stack_begin (uint64_t address, uint64_t size,
                         const uint8_t *record, uint64_t stack_pointer)
{
  /* The program may have given a coroutine a tagged stack.  */
  address = ptsan_address_of (address);
  ptsan_note_range (address, size);
  unsigned id = find_free_id (ptsan_address_of (stack_pointer));
  if (PTSAN_UNLIKELY (!id))
    {
      if (ptsan_count_unprotected ())
        ptsan_call_from_service (announce_shortage, NULL);
      return ptsan_with_id (address, PTSAN_DEFAULT_ID);
    }
  return ptsan_stack_begin (id, address, size, record);
}
