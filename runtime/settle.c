/* Comparing and subtracting values whose top bits differ.
   SPDX-License-Identifier: MIT

   The program must get the answer that it would without IDs, so VALUE is
   rewritten in OTHER's spelling.  The exception is a pair of pointers to
   unrelated objects, whose difference keeps the IDs: adding it to one then
   yields the other, ID and all.  */

#include "library.h"
#include "member.h"
#include "services.h"
#include "thread.h"

/* The bits that we added to VALUE.  */
PTSAN_INLINE uint64_t
tag_of (uint64_t value)
{
  return value - ptsan_canonical (value);
}

/* VALUE for an ordering against OTHER.  If VALUE has top bits of its own and
   OTHER is ours, the result is EXTREME.  */
PTSAN_INLINE uint64_t
respell (uint64_t value, uint64_t other, uint64_t extreme)
{
  uint64_t canonical = ptsan_canonical (value), tag = tag_of (other);
  return ptsan_id_of (canonical) && tag ? extreme : canonical + tag;
}

/* Whether A and B are our pointers, each with an ID of its own.  */
PTSAN_INLINE bool
have_real_ids (uint64_t a, uint64_t b)
{
  return ptsan_is_real_id (ptsan_id_of (a))
         && ptsan_is_real_id (ptsan_id_of (b)) && ptsan_vouches_for (a)
         && ptsan_vouches_for (b);
}

/* Whether the live object with the ID of OUTER contains the last byte of that
   with the ID of INNER, as an arena does its blocks.  */
PTSAN_INLINE bool
contains (uint64_t outer, uint64_t inner)
{
  const struct ptsan_bounds *part = ptsan_bounds (ptsan_id_of (inner));
  return !ptsan_is_shared_id (ptsan_id_of (inner)) && part->size
         && ptsan_holds (ptsan_id_of (outer), ptsan_address_of (part->last))
         && ptsan_holds (ptsan_id_of (outer),
                         ptsan_address_of (part->last) + 1);
}

/* Whether a program may care how far apart the objects of the pointers A and B
   are: they are parts of one, or it measures its stack, walks a section, or
   carves one out of the other.  */
PTSAN_INLINE bool
are_related (uint64_t a, uint64_t b)
{
  a = ptsan_whole (a);
  b = ptsan_whole (b);
  enum ptsan_kind kind = ptsan_kind_of (ptsan_id_of (a));
  if (ptsan_id_of (a) == ptsan_id_of (b)
      || (kind == ptsan_kind_of (ptsan_id_of (b))
          && (kind == PTSAN_KIND_STACK || kind == PTSAN_KIND_GLOBAL)))
    return true;
  return contains (a, b) || contains (b, a);
}

PTSAN_INLINE uint64_t
settle_distance (uint64_t value, uint64_t other)
{
  if (have_real_ids (value, other) && !are_related (value, other))
    return value;
  return ptsan_canonical (value) + tag_of (other);
}

/* Whether VALUE, which is not ours, is more likely an address than a count
   of bytes, when it is subtracted to or from OTHER.  */
PTSAN_INLINE bool
looks_like_address (uint64_t value, uint64_t other)
{
  return !ptsan_id_of (value)
         && (ptsan_granule_is_known (value)
             || ptsan_is_near_slab (value, PTSAN_SLAB_MARGIN)
             || (ptsan_is_real_id (ptsan_id_of (other))
                 && ptsan_is_near (ptsan_id_of (other), value))
             || ptsan_is_on_own_stack (value));
}

uint64_t
ptsan_serve_settle_order (uint64_t value, uint64_t other)
{
  return respell (value, other, UINT64_MAX);
}

uint64_t
ptsan_serve_settle_signed_order (uint64_t value, uint64_t other)
{
  return respell (value, other, (int64_t)value < 0 ? INT64_MIN : INT64_MAX);
}

/* Whether the object of a pointer with ID and the plain ADDRESS is live.  */
PTSAN_INLINE bool
lives (unsigned id, uint64_t address)
{
  return ptsan_is_shared_id (id) ? ptsan_holds (id, address)
                                 : ptsan_slot (id)->busy;
}

/* The program has found that the strings with the two IDS, of its arguments or
   environment, touch.  From now on it may run from the lower to the rest.  */
static void
join_strings (void *argument)
{
  const unsigned *ids = argument;
  uint64_t starts[] = { ptsan_address_of (ptsan_start_of (ids[0])),
                        ptsan_address_of (ptsan_start_of (ids[1])) };
  unsigned lower = starts[1] < starts[0];
  if (ptsan_kind_of (ids[lower]) == PTSAN_KIND_GLOBAL
      && ptsan_range_has (ptsan_process_block, starts[lower]))
    ptsan_resize_object (ids[lower], starts[lower],
                         ptsan_process_block.end - starts[lower]);
}

/* A dangling pointer differs from one to the object that took its place, or an
   optimizer might use either for both.  */
uint64_t
ptsan_serve_settle_equal (uint64_t value, uint64_t other)
{
  if (!ptsan_id_of (value) || !ptsan_id_of (other))
    return respell (value, other, UINT64_MAX);
  uint64_t address = ptsan_address_of (value);
  unsigned id = ptsan_whole_id (ptsan_id_of (value));
  unsigned other_id = ptsan_whole_id (ptsan_id_of (other));
  if (ptsan_range_has (ptsan_process_block, address)
      && address == ptsan_address_of (other) && id != other_id
      && have_real_ids (value, other))
    ptsan_call_from_service (join_strings, (unsigned[]){ id, other_id });
  if (have_real_ids (value, other) && id != other_id
      && !(lives (other_id, address) && lives (id, address)))
    return value;
  return respell (value, other, UINT64_MAX);
}

uint64_t
ptsan_serve_settle_distance (uint64_t value, uint64_t other)
{
  return settle_distance (value, other);
}

uint64_t
ptsan_serve_settle_offset (uint64_t value, uint64_t other)
{
  if (!ptsan_vouches_for (value) && !looks_like_address (value, other))
    return value;
  return settle_distance (value, other);
}
