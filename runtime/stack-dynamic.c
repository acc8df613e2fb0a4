/* IDs for alloca blocks, variable-length arrays and the arguments of
   callbacks.
   SPDX-License-Identifier: MIT

   A frame's chain word holds the ID of its newest block.  That ID's history
   has in SITE the chain word's address below the ID of the block before, and
   in START the block's LAST.  A sweep may end a listed block, whose ID is then
   used again, so each entry is verified before it is followed.  */

#include "services.h"
#include "stack.h"

/* In a chain: the blocks from here on must be found by searching.  */
#define LOST_TRAIL 0xffff

static bool
belongs_to (unsigned id, const uint64_t *chain)
{
  const struct ptsan_history *history = ptsan_history (id);
  return ptsan_slot (id)->busy && ptsan_slot (id)->kinds == PTSAN_KIND_STACK
         && ptsan_strip ((void *)history->site) == chain
         && history->start == ptsan_bounds (id)->last;
}

static bool
lies_below (unsigned id, uint64_t limit)
{
  return ptsan_address_of (ptsan_bounds (id)->last) < limit;
}

static void
end_block (unsigned id)
{
  ptsan_history (id)->site = 0;
  ptsan_stack_end (id);
}

/* Do as inline code does, where that serves.  */
PTSAN_INLINE uint64_t
begin_block (uint64_t address, uint64_t size, const uint8_t *object)
{
  unsigned id = __ptsan_stack_cursor / 2;
  if (PTSAN_UNLIKELY (PTSAN_LOAD (ptsan_slot (id)->busy)
                      || !ptsan_range_is_noted (address, size)))
    return ptsan_serve_stack_begin (address, size, object,
                                    (uint64_t)__builtin_dwarf_cfa ());
  __ptsan_stack_cursor = ptsan_slot (id)->next;
  return ptsan_stack_begin (id, address, size, object);
}

PTSAN_PUBLIC void *
__ptsan_dynamic_begin (uint64_t *chain, void *block, uint64_t size,
                       const uint8_t *object)
{
  chain = ptsan_strip (chain);
  uint64_t tagged
      = begin_block (ptsan_address_of ((uint64_t)block), size, object);
  unsigned id = ptsan_id_of (tagged);
  if (id != PTSAN_DEFAULT_ID)
    {
      struct ptsan_history *history = ptsan_stack_scratch (id);
      history->site = ptsan_with_id ((uint64_t)chain, *chain);
      history->start = ptsan_bounds (id)->last;
      *chain = id;
    }
  return (void *)tagged;
}

PTSAN_PUBLIC void
__ptsan_dynamic_end (uint64_t *chain, void *limit)
{
  chain = ptsan_strip (chain);
  uint64_t below = ptsan_address_of ((uint64_t)limit);
  while (*chain && belongs_to (*chain, chain))
    {
      unsigned id = *chain;
      if (!lies_below (id, below))
        return;
      *chain = ptsan_id_of (ptsan_history (id)->site);
      end_block (id);
    }
  if (!*chain)
    return;

  *chain = 0;
  for (unsigned id = ptsan_ring.first; id; id = ptsan_ring_next (id))
    if (belongs_to (id, chain))
      {
        if (lies_below (id, below))
          end_block (id);
        else
          *chain = LOST_TRAIL;
      }
}

void *
ptsan_begin_loan (uint64_t *loan, const void *object, size_t size)
{
  return __ptsan_dynamic_begin (loan, (void *)object, size, NULL);
}

void
ptsan_end_loan (uint64_t *loan)
{
  __ptsan_dynamic_end (loan, (void *)PTSAN_ADDRESS_MASK);
}
