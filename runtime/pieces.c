/* Which parts of the address space belong to which mapping.
   SPDX-License-Identifier: MIT

   The pieces are a sorted array, and never overlap.  */

#include "pieces.h"

#include <string.h>

#include "member.h"
#include "pool.h"
#include "stats.h"
#include "system.h"

#define MAX_PIECES 0x10000

struct piece
{
  uint64_t start, end;
  unsigned id;
};

static uint32_t lock;
static struct piece *pieces;
static unsigned piece_count;

bool
ptsan_pieces_exist (void)
{
  return PTSAN_LOAD (piece_count) != 0;
}

void
ptsan_pieces_lock (void)
{
  /* After a fork in the midst of an update, the mappings so far keep their
     IDs for good.  */
  if (!ptsan_lock (&lock))
    piece_count = 0;
}

void
ptsan_pieces_unlock (void)
{
  ptsan_unlock (&lock);
}

/* The position of the first piece that ends after ADDRESS.  */
static unsigned
first_after (uint64_t address)
{
  unsigned low = 0, high = piece_count;
  while (low < high)
    {
      unsigned middle = (low + high) / 2;
      if (pieces[middle].end > address)
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

unsigned
ptsan_pieces_owner (uint64_t start, uint64_t end)
{
  unsigned at = first_after (start);
  return at < piece_count && pieces[at].start < end ? pieces[at].id : 0;
}

static void
erase (unsigned at)
{
  ptsan_slot (pieces[at].id)->pieces--;
  PTSAN_STORE (piece_count, piece_count - 1);
  memmove (&pieces[at], &pieces[at + 1], (piece_count - at) * sizeof *pieces);
}

/* Stop tracking the mapping with ID, whose pointers then pass all checks.  */
static void
abandon (unsigned id)
{
  for (unsigned at = piece_count; at-- > 0;)
    if (pieces[at].id == id)
      erase (at);
  ptsan_bounds (id)->size = PTSAN_ADDRESS_MASK + 1;
  ptsan_bounds (id)->last = ptsan_with_id (PTSAN_ADDRESS_MASK, id);
  ptsan_slot (id)->kinds = PTSAN_KIND_NONE;
  ptsan_count_ids (PTSAN_KIND_MAPPING, -1);
}

/* Insert PIECE at AT, or abandon its mapping and return false.  */
static bool
insert (unsigned at, struct piece piece)
{
  if (!pieces)
    pieces = ptsan_map_pages (MAX_PIECES * sizeof *pieces);
  if (!pieces || piece_count == MAX_PIECES)
    {
      abandon (piece.id);
      return false;
    }
  memmove (&pieces[at + 1], &pieces[at], (piece_count - at) * sizeof *pieces);
  pieces[at] = piece;
  PTSAN_STORE (piece_count, piece_count + 1);
  ptsan_slot (piece.id)->pieces++;
  return true;
}

void
ptsan_pieces_add (unsigned id, uint64_t start, uint64_t end)
{
  /* Swallow the pieces of ID that overlap or touch the new one.  */
  struct piece piece = { start, end, id };
  unsigned at = first_after (start - 1);
  while (at < piece_count && pieces[at].start <= end)
    if (pieces[at].id == id)
      {
        if (pieces[at].start < piece.start)
          piece.start = pieces[at].start;
        if (pieces[at].end > piece.end)
          piece.end = pieces[at].end;
        erase (at);
      }
    else if (pieces[at].end == start || pieces[at].start == end)
      at++;
    else
      {
        abandon (pieces[at].id);
        at = first_after (start - 1);
      }
  if (!insert (first_after (piece.start), piece))
    return;

  uint64_t low = ptsan_address_of (ptsan_start_of (id));
  uint64_t high = low + ptsan_bounds (id)->size;
  low = start < low ? start : low;
  high = end > high ? end : high;
  ptsan_resize_object (id, low, high - low);
}

/* Narrow ID's bounds to the pieces that it has left, or end it at SITE.  */
static void
fit_bounds (unsigned id, uint64_t site)
{
  if (ptsan_slot (id)->pieces == 0)
    {
      ptsan_end_object (id, site);
      ptsan_count_ids (PTSAN_KIND_MAPPING, -1);
      ptsan_pool_give_now (id);
      return;
    }
  uint64_t low = ptsan_address_of (ptsan_start_of (id));
  unsigned first = first_after (low);
  unsigned last = first_after (low + ptsan_bounds (id)->size - 1);
  while (pieces[first].id != id)
    first++;
  while (last == piece_count || pieces[last].id != id)
    last--;
  ptsan_resize_object (id, pieces[first].start,
                       pieces[last].end - pieces[first].start);
}

void
ptsan_pieces_remove (uint64_t start, uint64_t end, uint64_t site)
{
  unsigned at;
  while (start < end && (at = first_after (start)) < piece_count
         && pieces[at].start < end)
    {
      struct piece old = pieces[at];
      if (old.start < start)
        {
          pieces[at].end = start;
          if (old.end > end
              && !insert (at + 1, (struct piece){ end, old.end, old.id }))
            return;
        }
      else if (old.end > end)
        pieces[at].start = end;
      else
        erase (at);
      fit_bounds (old.id, site);
    }
}
