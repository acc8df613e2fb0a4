/* The tables that describe each ID and the address space.
   SPDX-License-Identifier: MIT

   They lie in one mapping at a fixed address, of which only the pages in use
   cost memory.  */

#ifndef PTSAN_TABLE_H
#define PTSAN_TABLE_H

#include "zone.h"

/* What an ID is, or last was, used for.  */
enum ptsan_kind
{
  PTSAN_KIND_NONE,
  PTSAN_KIND_HEAP, /* From unchecked code, by malloc or operator new.  */
  PTSAN_KIND_MALLOC,
  PTSAN_KIND_NEW,
  PTSAN_KIND_NEW_ARRAY,
  PTSAN_KIND_BLOCK, /* From the program's own allocator, by <ptsan.h>.  */
  PTSAN_KIND_MAPPING,
  PTSAN_KIND_STACK,
  PTSAN_KIND_GLOBAL,
  PTSAN_KIND_THREAD,
  PTSAN_KIND_MEMBER,
  PTSAN_KIND_COUNT
};

/* The runtime's view of a struct ptsan_owner.  */
struct ptsan_slot
{
  union
  {
    const uint8_t *record; /* Of a variable; may be null.  */
    uint64_t site;         /* Where anything else was allocated.  */
  };
  union
  {
    uint32_t next;   /* Stack: an index in the ring.  */
    uint16_t chain;  /* Heap and globals: an ID in the address map.  */
    uint32_t pieces; /* Mappings: how many there are.  */
    uint16_t arena;  /* Blocks: the ID of what they are part of.  */
    struct
    {
      uint16_t chain, parent; /* IDs; see member.c.  */
    } member;
  };
  uint8_t busy; /* Whether the object lives, even with a size of zero.  */
  /* The kind, and in the upper half that of the ID's object before.  */
  uint8_t kinds;
  uint16_t link; /* The next ID in a list, as in the pool; 0 ends it.  */
};

/* The last object that ended under an ID, whether or not it has another now.
   Stack IDs use these words in their own way; see stack.h.  */
struct ptsan_history
{
  uint64_t site;  /* Where it ended.  */
  uint64_t start; /* Its address, below a size from ptsan_pack_size.  */
};

/* Whether the tables are mapped.  */
extern PTSAN_HIDDEN bool ptsan_tables_ready;

/* Map the tables unless that is done, or stop the program.  This needs no
   relocation, so it works at any stage of loading.  */
void ptsan_map_tables (void);

/* Make every access through ID 0 or the default ID fail.  */
void ptsan_become_strict (void);

PTSAN_INLINE struct ptsan_slot *
ptsan_slot (unsigned id)
{
  return (struct ptsan_slot *)PTSAN_OWNERS_ADDRESS + id;
}

PTSAN_INLINE struct ptsan_history *
ptsan_history (unsigned id)
{
  return (struct ptsan_history *)PTSAN_HISTORY_ADDRESS + id;
}

PTSAN_INLINE enum ptsan_kind
ptsan_kind_of (unsigned id)
{
  return ptsan_slot (id)->kinds & 0xf;
}

PTSAN_INLINE enum ptsan_kind
ptsan_former_kind_of (unsigned id)
{
  return ptsan_slot (id)->kinds >> 4;
}

PTSAN_INLINE void
ptsan_set_kind (unsigned id, enum ptsan_kind kind)
{
  ptsan_slot (id)->kinds = ptsan_slot (id)->kinds << 4 | kind;
}

PTSAN_INLINE bool
ptsan_is_heap_kind (enum ptsan_kind kind)
{
  return kind >= PTSAN_KIND_HEAP && kind <= PTSAN_KIND_NEW_ARRAY;
}

/* The tagged address of the first byte of ID's live object.  */
PTSAN_INLINE uint64_t
ptsan_start_of (unsigned id)
{
  return ptsan_bounds (id)->last + 1 - ptsan_bounds (id)->size;
}

/* Whether ID has a live object that begins at the plain ADDRESS.  */
PTSAN_INLINE bool
ptsan_begins_at (unsigned id, uint64_t address)
{
  return PTSAN_LOAD (ptsan_slot (id)->busy)
         && ptsan_start_of (id) == ptsan_with_id (address, id);
}

/* Whether ID's object is live and has the plain ADDRESS inside it or just
   past its end.  */
PTSAN_INLINE bool
ptsan_holds (unsigned id, uint64_t address)
{
  if (ptsan_is_shared_id (id))
    {
      struct ptsan_tenant tenant = ptsan_tenant_at (address);
      return ptsan_tenant_is (tenant, id)
             && address - tenant.start <= tenant.header.size;
    }
  const struct ptsan_bounds *bounds = ptsan_bounds (id);
  return bounds->last + 1 - ptsan_with_id (address, id) <= bounds->size
         && (bounds->size || ptsan_slot (id)->busy);
}

/* Granules.  One bit for each stretch of the address space says whether a
   tracked object has ever lived there.  */

PTSAN_INLINE bool
ptsan_granule_is_known (uint64_t address)
{
  uint64_t granule = address >> PTSAN_GRANULE_SHIFT;
  const uint64_t *words = (const uint64_t *)PTSAN_GRANULES_ADDRESS;
  return words[granule / 64] >> granule % 64 & 1;
}

/* Mark the granules from the plain address FIRST to LAST.  */
void ptsan_mark_granules (uint64_t first, uint64_t last);

/* Whether the SIZE bytes at ADDRESS are in one granule, which is marked.  */
PTSAN_INLINE bool
ptsan_range_is_noted (uint64_t address, uint64_t size)
{
  return !((address ^ (address + size)) >> PTSAN_GRANULE_SHIFT)
         && ptsan_granule_is_known (address);
}

PTSAN_INLINE void
ptsan_note_range (uint64_t address, uint64_t size)
{
  if (PTSAN_UNLIKELY (!ptsan_range_is_noted (address, size)))
    ptsan_mark_granules (address, address + size);
}

/* Objects.  */

/* Give the dead ID the SIZE bytes at the plain ADDRESS, and return the tagged
   address.  */
PTSAN_INLINE uint64_t
ptsan_publish (unsigned id, uint64_t address, uint64_t size)
{
  uint64_t tagged = ptsan_with_id (address, id);
  ptsan_bounds (id)->last = tagged + size - 1;
  PTSAN_STORE (ptsan_bounds (id)->size, size);
  return tagged;
}

/* The same, for an ID straight from the pool and a range that is noted.
   ORIGIN is a record or a site, as suits KIND.  */
PTSAN_INLINE uint64_t
ptsan_begin_noted_object (unsigned id, enum ptsan_kind kind, uint64_t address,
                          uint64_t size, uint64_t origin)
{
  ptsan_set_kind (id, kind);
  ptsan_slot (id)->site = origin;
  uint64_t tagged = ptsan_publish (id, address, size);
  PTSAN_STORE (ptsan_slot (id)->busy, 1);
  return tagged;
}

/* The same, for any range.  */
PTSAN_INLINE uint64_t
ptsan_begin_object (unsigned id, enum ptsan_kind kind, uint64_t address,
                    uint64_t size, uint64_t origin)
{
  ptsan_note_range (address, size);
  return ptsan_begin_noted_object (id, kind, address, size, origin);
}

/* Change the bounds of the live ID.  Meanwhile they cover at least the bytes
   that stay, as other threads may be using those.  */
void ptsan_resize_object (unsigned id, uint64_t address, uint64_t size);

/* SIZE in 16 bits: exact if small, else rounded up to a power of two.  */
PTSAN_INLINE uint64_t
ptsan_pack_size (uint64_t size)
{
  return PTSAN_LIKELY (size < 0x8000)
             ? size
             : 0x8000u | (64 - __builtin_clzl (size - 1));
}

PTSAN_INLINE uint64_t
ptsan_unpack_size (uint64_t packed)
{
  return packed < 0x8000 ? packed : (uint64_t)1 << (packed & 63);
}

/* End ID's object, which has no members with IDs, at SITE.  The caller returns
   the ID to the pool.  */
PTSAN_INLINE void
ptsan_end_lone_object (unsigned id, uint64_t site)
{
  struct ptsan_history *history = ptsan_history (id);
  history->start = ptsan_with_id (ptsan_address_of (ptsan_start_of (id)),
                                  ptsan_pack_size (ptsan_bounds (id)->size));
  history->site = site;
  ptsan_slot (id)->busy = 0;
  PTSAN_STORE (ptsan_bounds (id)->size, 0);
}

/* Whether ADDRESS is in ID's current or last object, or near enough for a
   pointer that has strayed from it.  The margin shrinks at low addresses,
   which small integers resemble.  */
PTSAN_INLINE bool
ptsan_is_near (unsigned id, uint64_t address)
{
  const uint64_t max_margin = 16 << 20;
  const struct ptsan_bounds *bounds = ptsan_bounds (id);
  uint64_t last = ptsan_address_of (bounds->last);
  uint64_t margin = last / 16 < max_margin ? last / 16 : max_margin;
  return last + margin - address < bounds->size + 2 * margin;
}

/* See ptsan_is_ours.  */
PTSAN_INLINE bool
ptsan_vouches_for (uint64_t value)
{
  unsigned id = ptsan_id_of (value);
  uint64_t address = ptsan_address_of (value);
  if (id == 0 || ptsan_bounds (id)->last == 0)
    return false;
  if (PTSAN_UNLIKELY (ptsan_is_shared_id (id)))
    return ptsan_is_near_slab (address, PTSAN_SLAB_MARGIN);
  return ptsan_granule_is_known (address)
         || (id != PTSAN_DEFAULT_ID && ptsan_is_near (id, address));
}

/* VALUE as it would be without PTSan.  */
PTSAN_INLINE uint64_t
ptsan_canonical (uint64_t value)
{
  return ptsan_vouches_for (value) ? ptsan_address_of (value) : value;
}

#endif /* PTSAN_TABLE_H */
