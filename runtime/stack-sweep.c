/* Ending the objects of frames that never returned.
   SPDX-License-Identifier: MIT

   After longjmp or an exception, busy objects below the stack pointer are
   dead, provided that they are on the same stack.  That is certain only on
   the stack that the thread began on, and outside any object there, since an
   array may hold the stacks of coroutines or of signal handlers.  Elsewhere
   just the nearest objects are ended.  */

#include "stack.h"
#include "thread.h"

/* Any stack has this much room below its stack pointer.  */
#define CERTAIN_DEPTH 1024

/* A walk along the ring from one ID up to another, passing over ID 0.  */
struct span
{
  unsigned first, stop;
  bool wraps; /* It passes the ring's end.  */
};

struct sweep
{
  uint64_t stack_pointer;
  uint64_t floor; /* Objects from here to the stack pointer are dead.  */
  uint64_t lowest_left;
  unsigned busy_left;
};

typedef void visitor (struct sweep *, unsigned id);

PTSAN_INLINE void
visit_busy (struct span span, visitor *visit, struct sweep *sweep)
{
  for (unsigned id = span.first; span.wraps || (id && id != span.stop);)
    if (!id)
      {
        id = ptsan_ring.first;
        span.wraps = false;
      }
    else
      {
        if (!ptsan_stack_id_is_free (id))
          visit (sweep, id);
        id = ptsan_ring_next (id);
      }
}

/* Raise the floor if the stack pointer is inside ID's object.  */
PTSAN_INLINE void
look_for_container (struct sweep *sweep, unsigned id)
{
  if (!ptsan_room ((void *)ptsan_with_id (sweep->stack_pointer, id))
      || ptsan_address_of (ptsan_start_of (id)) == sweep->stack_pointer)
    return;
  sweep->floor = sweep->stack_pointer - CERTAIN_DEPTH;
}

PTSAN_INLINE void
end_if_dead (struct sweep *sweep, unsigned id)
{
  uint64_t last = ptsan_bounds (id)->last, end = ptsan_address_of (last) + 1;
  /* On AArch64 a callee's variable may end right at our stack pointer, where
     only an empty one of ours can.  */
  bool is_above = end + !ptsan_bounds (id)->size > sweep->stack_pointer;
  if (end <= sweep->floor || is_above)
    {
      uint64_t start = end - ptsan_bounds (id)->size;
      if (start < sweep->lowest_left && ptsan_is_on_own_stack (start))
        sweep->lowest_left = start;
      sweep->busy_left++;
    }
  else if (ptsan_bounds (id)->size)
    ptsan_stack_end (id);
  else
    {
      ptsan_stack_scratch (id)->start = last;
      PTSAN_STORE (ptsan_slot (id)->busy, PTSAN_ABANDONED);
    }
}

/* Sweep SPAN.  The objects outside it that are on the thread's stack begin at
   or above LOWEST_ELSEWHERE.  Return how many in it are still busy.  */
static unsigned
sweep_span (struct span span, uint64_t stack_pointer,
            uint64_t lowest_elsewhere)
{
  struct ptsan_ring *ring = &ptsan_ring;
  struct sweep sweep
      = { stack_pointer, stack_pointer - CERTAIN_DEPTH, lowest_elsewhere, 0 };
  if (ptsan_is_on_own_stack (stack_pointer))
    {
      sweep.floor = ptsan_thread.stack_low;
      visit_busy (span, look_for_container, &sweep);
    }
  visit_busy (span, end_if_dead, &sweep);
  ring->swept_id = __ptsan_stack_cursor / 2;
  ring->swept_laps = ring->laps;
  ring->swept_low = sweep.lowest_left;
  return sweep.busy_left;
}

unsigned
ptsan_stack_sweep (uint64_t stack_pointer)
{
  return sweep_span ((struct span){ ptsan_ring.first, 0, false },
                     stack_pointer, UINT64_MAX);
}

/* The objects that the last sweep left are safe again if they are all above
   the stack pointer.  Then only the IDs handed out since need a look, which
   makes the cost independent of the ring's size.  */
PTSAN_PUBLIC void
__ptsan_unwound (void)
{
  const struct ptsan_ring *ring = &ptsan_ring;
  uint64_t stack_pointer = ptsan_address_of ((uint64_t)__builtin_dwarf_cfa ());
  unsigned laps = ring->laps - ring->swept_laps;
  if (laps > 1 || ring->crowded || stack_pointer > ring->swept_low)
    ptsan_stack_sweep (stack_pointer);
  else
    sweep_span (
        (struct span){ ring->swept_id, __ptsan_stack_cursor / 2, laps == 1 },
        stack_pointer, ring->swept_low);
}
