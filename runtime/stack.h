/* The rings of IDs for stack objects.
   SPDX-License-Identifier: MIT

   A thread's ring is closed through ID 0, which is always busy.  Inline code
   thus comes to the runtime once in each lap, and that is when the ring grows.
   It never shrinks while the thread lives.

   stack-begin.c finds a free ID, stack-ring.c grows and returns rings, and
   stack-sweep.c ends the objects of frames that were skipped.  */

#ifndef PTSAN_STACK_H
#define PTSAN_STACK_H

#include "member.h"

/* A ring grows to this size just to delay the reuse of its IDs.  */
#define PTSAN_RING_COMFORTABLE 256
#define PTSAN_RING_LIMIT 16384

struct ptsan_ring
{
  uint16_t first, last; /* IDs.  */
  uint32_t size;
  uint32_t laps;
  uint32_t skipped; /* Busy IDs that were passed over in this lap.  */
  uint16_t newest;  /* The ID that the runtime last handed out.  */
  bool has_wrapped; /* IDs have been used again.  */
  bool crowded;     /* The ring needed to grow and could not.  */

  /* Where the cursor was at the last sweep, and the lowest address of the
     objects which that sweep left on the thread's stack.  */
  uint16_t swept_id;
  uint32_t swept_laps;
  uint64_t swept_low;
};

extern PTSAN_HIDDEN _Thread_local struct ptsan_ring ptsan_ring;
extern PTSAN_PUBLIC _Thread_local uint32_t __ptsan_stack_cursor;

PTSAN_INLINE unsigned
ptsan_ring_next (unsigned id)
{
  return ptsan_slot (id)->next / 2;
}

/* A value of BUSY, for an object that was out of scope when its frame was
   skipped.  It looks just like one that a signal has interrupted as it
   begins, so a sweep only marks it and notes its LAST in the history's START.
   The ID is free if nothing has changed by the time the cursor comes by.  */
#define PTSAN_ABANDONED 2

PTSAN_INLINE bool
ptsan_stack_id_is_free (unsigned id)
{
  unsigned busy = PTSAN_LOAD (ptsan_slot (id)->busy);
  return !busy
         || (busy == PTSAN_ABANDONED && !ptsan_bounds (id)->size
             && ptsan_bounds (id)->last == ptsan_history (id)->start);
}

/* Call before using the history of the stack ID for other than its former
   object.  */
PTSAN_INLINE struct ptsan_history *
ptsan_stack_scratch (unsigned id)
{
  ptsan_slot (id)->kinds = PTSAN_KIND_STACK;
  return ptsan_history (id);
}

/* Give the free stack ID to the SIZE bytes at the plain ADDRESS, and return
   them tagged.  */
PTSAN_INLINE uint64_t
ptsan_stack_begin (unsigned id, uint64_t address, uint64_t size,
                   const uint8_t *record)
{
  PTSAN_STORE (ptsan_slot (id)->busy, 1);
  __atomic_signal_fence (__ATOMIC_SEQ_CST);
  ptsan_slot (id)->record = record;
  return ptsan_publish (id, address, size);
}

PTSAN_INLINE void
ptsan_stack_end (unsigned id)
{
  if (ptsan_has_members (id))
    ptsan_end_members (id, 0, 0, 0);
  PTSAN_STORE (ptsan_bounds (id)->size, 0);
  PTSAN_STORE (ptsan_slot (id)->busy, 0);
}

/* How many IDs the ring may gain now; 0 if none.  NEEDED says that it is
   short of free IDs, rather than just small.  */
unsigned ptsan_ring_allowance (bool needed);

/* Make room in the ring, by sweeping or growing.  Return the ID from which to
   go on searching, or 0 if there is no more room than before.  */
unsigned ptsan_ring_make_room (bool needed, uint64_t stack_pointer);

/* End this thread's objects whose frames must be gone, as its stack pointer
   is STACK_POINTER.  Return how many IDs are still busy.  */
unsigned ptsan_stack_sweep (uint64_t stack_pointer);

/* Give back this thread's ring.  */
void ptsan_stack_end_thread (void);

#endif /* PTSAN_STACK_H */
