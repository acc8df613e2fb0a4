/* Comparing and subtracting values whose top bits differ.
   SPDX-License-Identifier: MIT

   The program must get the answer that it would without IDs, so VALUE is
   rewritten in OTHER's spelling.  The exception is a pair of pointers to
   unrelated objects, whose difference keeps the IDs: adding it to one then
   yields the other, ID and all.  */

#include "services.h"
#include "table.h"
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

/* Whether ID's live object contains the byte that POINTER points to.  */
PTSAN_INLINE bool
contains (unsigned id, uint64_t pointer)
{
  return ptsan_room ((void *)ptsan_with_id (ptsan_address_of (pointer), id));
}

/* Whether a program may care how far apart the objects with IDs A and B are:
   it measures its stack, walks a section, or carves one out of the other.  */
PTSAN_INLINE bool
are_related (unsigned a, unsigned b)
{
  enum ptsan_kind kind = ptsan_kind_of (a);
  if (kind == ptsan_kind_of (b)
      && (kind == PTSAN_KIND_STACK || kind == PTSAN_KIND_GLOBAL))
    return true;
  return ptsan_bounds (a)->size && ptsan_bounds (b)->size
         && (contains (a, ptsan_bounds (b)->last)
             || contains (b, ptsan_bounds (a)->last));
}

PTSAN_INLINE uint64_t
settle_distance (uint64_t value, uint64_t other)
{
  if (have_real_ids (value, other)
      && !are_related (ptsan_id_of (value), ptsan_id_of (other)))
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

uint64_t
ptsan_serve_settle_equal (uint64_t value, uint64_t other)
{
  uint64_t address = ptsan_address_of (value);
  if (have_real_ids (value, other)
      && !(ptsan_holds (ptsan_id_of (other), address)
           && ptsan_holds (ptsan_id_of (value), address)))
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
