/* IDs for member arrays, which end with the object that they are part of.
   SPDX-License-Identifier: MIT

   A hash table finds the ID that a member has already.  Its readers take no
   lock, and believe an entry only if the ID's bounds and parent agree.  When a
   member ends, its ID takes on the parent's description, so that a stale
   pointer is reported just as one to the parent would be.  */

#include "member.h"

#include <sys/single_threaded.h>

#include "pool.h"
#include "records.h"
#include "stats.h"
#include "system.h"

#define BUCKET_BITS 15

bool ptsan_members_in_use;
uint16_t ptsan_members[PTSAN_ID_COUNT] PTSAN_BULKY;

static uint16_t buckets[1 << BUCKET_BITS] PTSAN_BULKY;
static uint32_t lock;
static _Thread_local bool updating;

/* Take the lock, unless a signal has interrupted this thread with it.  */
static bool
begin_update (void)
{
  if (updating)
    return false;
  PTSAN_STORE (updating, true);
  __atomic_signal_fence (__ATOMIC_SEQ_CST);
  if (!__libc_single_threaded)
    ptsan_lock (&lock);
  return true;
}

static void
end_update (void)
{
  ptsan_unlock (&lock);
  PTSAN_STORE (updating, false);
}

static uint16_t *
bucket_of (uint64_t address)
{
  return &buckets[address * 0x9e3779b97f4a7c15 >> (64 - BUCKET_BITS)];
}

/* The ID of PARENT's member of SIZE bytes at the plain ADDRESS, or 0.  */
PTSAN_INLINE unsigned
find (unsigned parent, uint64_t address, uint64_t size)
{
  /* A chain that changes under the reader could lead in a circle.  */
  unsigned steps = PTSAN_ID_COUNT;
  for (unsigned id = PTSAN_LOAD (*bucket_of (address));
       ptsan_kind_of (id) == PTSAN_KIND_MEMBER && --steps;
       id = PTSAN_LOAD (ptsan_slot (id)->member.chain))
    if (ptsan_bounds (id)->size == size && ptsan_begins_at (id, address)
        && ptsan_slot (id)->member.parent == parent)
      return id;
  return 0;
}

/* End the member with ID, which is off its parent's list.  */
static void
end_member (unsigned id, const struct ptsan_parent *parent, uint64_t site)
{
  struct ptsan_slot *slot = ptsan_slot (id);
  uint16_t *link = bucket_of (ptsan_address_of (ptsan_start_of (id)));
  while (*link && *link != id)
    link = &ptsan_slot (*link)->member.chain;
  if (*link)
    PTSAN_STORE (*link, slot->member.chain);
  ptsan_end_lone_object (id, site);

  uint64_t last = ptsan_address_of (parent->bounds.last);
  uint64_t size = parent->bounds.size;
  slot->kinds = parent->kind;
  slot->site = parent->origin;
  ptsan_bounds (id)->last = ptsan_with_id (last, id);
  ptsan_history (id)->start
      = parent->kind == PTSAN_KIND_STACK
            ? last
            : ptsan_with_id (last + 1 - size, ptsan_pack_size (size));
  ptsan_count_ids (PTSAN_KIND_MEMBER, -1);
  ptsan_pool_give_now (id);
}

/* Whether the member with ID is within the SIZE bytes at the plain START.  */
static bool
lies_within (unsigned id, uint64_t start, uint64_t size)
{
  return ptsan_address_of (ptsan_start_of (id)) >= start
         && ptsan_address_of (ptsan_bounds (id)->last) < start + size;
}

void
ptsan_end_members_of (const struct ptsan_parent *parent, uint64_t start,
                      uint64_t size, uint64_t site)
{
  if (!begin_update ())
    return;
  unsigned parent_id = ptsan_id_of (parent->bounds.last);
  uint64_t whole = parent->bounds.size;
  uint64_t first = ptsan_address_of (parent->bounds.last) + 1 - whole;
  uint16_t *link = &ptsan_members[parent_id];
  for (unsigned id; (id = *link);)
    if (lies_within (id, start, size)
        || (ptsan_is_shared_id (parent_id) && !lies_within (id, first, whole)))
      link = &ptsan_slot (id)->link;
    else
      {
        *link = ptsan_slot (id)->link;
        end_member (id, parent, site);
      }
  end_update ();
}

void
ptsan_end_members (unsigned id, uint64_t start, uint64_t size, uint64_t site)
{
  struct ptsan_parent parent
      = { *ptsan_bounds (id), ptsan_kind_of (id), ptsan_slot (id)->site };
  ptsan_end_members_of (&parent, start, size, site);
}

/* Code that was built without member IDs ends a stack object unseen.  End what
   such an object has left under the stack ID, which now has another.  */
static void
end_leftovers (unsigned id)
{
  uint64_t start = ptsan_address_of (ptsan_start_of (id));
  if (ptsan_has_members (id)
      && !lies_within (ptsan_members[id], start, ptsan_bounds (id)->size))
    ptsan_end_members (id, start, ptsan_bounds (id)->size, 0);
}

/* Return an ID for the member of PARENT that RECORD describes, or 0.  */
static PTSAN_NOINLINE unsigned
add (unsigned parent, uint64_t address, uint64_t size, const uint8_t *record)
{
  if (ptsan_kind_of (parent) == PTSAN_KIND_STACK)
    end_leftovers (parent);
  if (!ptsan_pool_is_ample () || !begin_update ())
    return 0;
  unsigned id = find (parent, address, size);
  if (!id && (id = ptsan_pool_take_list (1, PTSAN_RESERVE_FOR_HEAP)))
    {
      struct ptsan_slot *slot = ptsan_slot (id);
      uint16_t *bucket = bucket_of (address);
      ptsan_members_in_use = true;
      slot->member.parent = parent;
      slot->member.chain = *bucket;
      slot->link = ptsan_members[parent];
      ptsan_begin_noted_object (id, PTSAN_KIND_MEMBER, address, size,
                                (uint64_t)record);
      PTSAN_STORE (*bucket, id);
      PTSAN_STORE (ptsan_members[parent], id);
      ptsan_count_ids (PTSAN_KIND_MEMBER, 1);
    }
  end_update ();
  return id;
}

PTSAN_PUBLIC void *
__ptsan_member_begin (void *start, const uint8_t *object)
{
  uint64_t size = ptsan_object_size_at (object);
  uint64_t address = ptsan_address_of ((uint64_t)start);
  unsigned parent = ptsan_whole_id (ptsan_id_of ((uint64_t)start));
  if (!ptsan_is_real_id (parent) || !size || ptsan_room (start) < size)
    return start;
  unsigned id = find (parent, address, size);
  if (!id)
    id = add (parent, address, size, object);
  return id ? (void *)ptsan_with_id (address, id) : start;
}

PTSAN_PUBLIC void
__ptsan_members_end (void *tagged)
{
  unsigned id = ptsan_id_of ((uint64_t)tagged);
  if (ptsan_has_members (id))
    ptsan_end_members (id, 0, 0, 0);
}
