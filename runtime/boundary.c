/* Pointers on their way to and from unchecked code.
   SPDX-License-Identifier: MIT

   An ID is taken off on the way out, and put back on the way in where it can
   be told.  A wrong ID would mean a false report, so in doubt a pointer stays
   plain.  */

#include "address-map.h"
#include "allocator.h"
#include "library.h"
#include "member.h"
#include "services.h"
#include "strict.h"

#define RECENT_COUNT 8

/* The last few different IDs that this thread took off.  */
PTSAN_HIDDEN _Thread_local struct recent
{
  _Alignas(16) union
  {
    uint16_t ids[RECENT_COUNT];
    uint64_t words[RECENT_COUNT / 4];
  };
  uint32_t next;
} ptsan_recent;

#ifdef __x86_64__
#include "arch/x86_64/offsets.h"

_Static_assert(offsetof (struct ptsan_zones, table) == ZONES_TABLE
                   && offsetof (struct ptsan_zones, start) == ZONES_START
                   && offsetof (struct ptsan_zones, extent) == ZONES_EXTENT
                   && offsetof (struct ptsan_zones, shift) == ZONES_SHIFT
                   && offsetof (struct ptsan_zone, base) == ZONE_BASE
                   && offsetof (struct ptsan_zone, reciprocal)
                          == ZONE_RECIPROCAL
                   && offsetof (struct ptsan_zone, used) == ZONE_USED
                   && offsetof (struct ptsan_zone, stride) == ZONE_STRIDE
                   && sizeof (struct ptsan_zone) == 1 << ZONE_SHIFT
                   && offsetof (union ptsan_header, size) == HEADER_SIZE
                   && offsetof (union ptsan_header, live) == HEADER_LIVE
                   && offsetof (struct ptsan_owner, object) == OWNER_OBJECT
                   && offsetof (struct ptsan_owner, next) == OWNER_NEXT
                   && offsetof (struct ptsan_owner, busy) == OWNER_BUSY
                   && offsetof (struct recent, next) == RECENT_NEXT
                   && RECENT_COUNT == RECENT_IDS
                   && PTSAN_HEAP_INTERPOSED == HEAP_INTERPOSED
                   && PTSAN_CALLEE_UNCHECKED == CALLEE_UNCHECKED,
               "the services agree");
#endif

/* Whether one of the four 16-bit parts of WORD is ID.  */
PTSAN_INLINE bool
word_has_id (uint64_t word, unsigned id)
{
  const uint64_t ones = 0x0001000100010001;
  word ^= ones * id;
  return (word - ones) & ~word & ones << 15;
}

PTSAN_INLINE bool
is_recent (unsigned id)
{
  return word_has_id (ptsan_recent.words[0], id)
         || word_has_id (ptsan_recent.words[1], id);
}

static PTSAN_HANDLER PTSAN_NOINLINE uint64_t
make_plain_slowly (uint64_t value)
{
  if (!ptsan_vouches_for (value))
    return value;
  unsigned id = ptsan_whole_id (ptsan_id_of (value));
  if (!is_recent (id) && id != PTSAN_DEFAULT_ID && !ptsan_is_shared_id (id))
    ptsan_recent.ids[ptsan_recent.next++ % RECENT_COUNT] = id;
  return ptsan_address_of (value);
}

/* Mostly VALUE is plain already, or is inside the object of the last call.  */
PTSAN_INLINE uint64_t
make_plain (uint64_t value)
{
  unsigned id = ptsan_id_of (value);
  const struct ptsan_bounds *bounds = ptsan_bounds (id);
  if (!id
      || (bounds->last - value < bounds->size
          && (ptsan_is_shared_id (id) || is_recent (id))))
    return ptsan_address_of (value);
  return make_plain_slowly (value);
}

/* How many bytes lie from ADDRESS to the end of ID's current or last object;
   vast if ADDRESS is beyond that.  */
PTSAN_INLINE uint64_t
distance_to_end (unsigned id, uint64_t address)
{
  return ptsan_bounds (id)->last + 1 - ptsan_with_id (address, id);
}

/* Whether all within ID's bounds is its object.  A mapping may have holes that
   others have filled, or may have lost its bounds.  */
PTSAN_INLINE bool
is_solid (unsigned id)
{
  enum ptsan_kind kind = ptsan_kind_of (id);
  if (kind == PTSAN_KIND_THREAD) /* Without a record it may be a stack.  */
    return ptsan_slot (id)->record;
  return kind == PTSAN_KIND_MAPPING ? ptsan_slot (id)->pieces == 1
                                    : kind != PTSAN_KIND_NONE;
}

/* Whether ID's live object certainly has ADDRESS inside it or at its end.  */
PTSAN_INLINE bool
reaches (unsigned id, uint64_t address)
{
  uint64_t size = ptsan_bounds (id)->size;
  return distance_to_end (id, address) <= size && size && is_solid (id);
}

/* Whether unchecked code cannot have freed or resized a heap block unseen.  */
PTSAN_INLINE bool
heap_is_trusted (void)
{
  return ptsan_heap_mode == PTSAN_HEAP_INTERPOSED;
}

/* The ID of the object in a slab that has ADDRESS inside it or at its end, or
   0.  Its bounds are installed, for the access that is likely to follow.  */
PTSAN_INLINE unsigned
find_tenant (uint64_t address)
{
  /* Or the object's cache miss would begin only when its header's ends.  */
  __builtin_prefetch ((const char *)address + PTSAN_HEAP_ALIGNMENT);
  __builtin_prefetch ((const char *)address + 2 * PTSAN_HEAP_ALIGNMENT);
  struct ptsan_tenant tenant = ptsan_tenant_at (address);
  if (!tenant.header.live || address - tenant.start > tenant.header.size)
    return 0;
  ptsan_tenant_install (tenant);
  return tenant.header.id;
}

/* The ID of the heap block that begins at ADDRESS, or of the one in a slab
   that has it; or 0.  */
PTSAN_INLINE unsigned
find_block (uint64_t address)
{
  if (ptsan_is_near_slab (address, 0))
    return find_tenant (address);
  if (address % PTSAN_HEAP_ALIGNMENT || !heap_is_trusted ())
    return 0;
  unsigned id = ptsan_map_find (address);
  return id && ptsan_is_heap_kind (ptsan_kind_of (id)) ? id : 0;
}

/* The ID of the recent object that ADDRESS points into, or 0.  CANDIDATE, if
   not 0, is an object that it is known to be inside.

   Only heap blocks never touch, so only they may claim the address just past
   their end.  Elsewhere such an address is ambiguous, as is one in two
   objects of which one is part of the other.  */
PTSAN_INLINE unsigned
find_recent (uint64_t address, unsigned candidate)
{
  for (unsigned i = 0; i < RECENT_COUNT; i++)
    {
      unsigned id = ptsan_recent.ids[i];
      if (PTSAN_LIKELY (!reaches (id, address)) || id == candidate)
        continue;
      uint64_t distance = distance_to_end (id, address);
      bool is_heap = ptsan_is_heap_kind (ptsan_kind_of (id));
      if (candidate || (is_heap ? !heap_is_trusted () : distance == 0))
        return 0;
      candidate = id;
    }
  return candidate;
}

/* Whether ADDRESS may be that of an object which library.c knows.  */
PTSAN_INLINE bool
is_of_library (uint64_t address)
{
  return ptsan_range_has (ptsan_process_block, address);
}

static void
search (void *argument)
{
  uint64_t *value = argument;
  *value = is_of_library (*value) ? ptsan_library_recover (*value)
                                  : ptsan_recover_fully (*value);
}

/* The plain VALUE with ID, or if that is 0, with what a search finds.  Outside
   strict mode only the C library's objects are worth one.  */
PTSAN_INLINE uint64_t
with_id_or_search (uint64_t value, unsigned id)
{
  if (PTSAN_LIKELY (id))
    return ptsan_with_id (value, id);
  if (is_of_library (value)
      || (ptsan_is_strict () && value >= PTSAN_NULL_PAGES
          && !ptsan_is_known_foreign (value, 1)))
    ptsan_call_from_service (search, &value);
  return value;
}

uint64_t
ptsan_serve_recover (uint64_t value)
{
  if (ptsan_id_of (value))
    return value;
  unsigned id = find_block (value);
  return with_id_or_search (value, id ? id : find_recent (value, 0));
}

PTSAN_PUBLIC void *
__ptsan_exception (void *object)
{
  enum
  {
    HEADER_BYTES = 128
  };
  uint64_t address = (uint64_t)object;
  unsigned id = ptsan_id_of (address) || address < PTSAN_NULL_PAGES
                    ? 0
                    : find_block (address - HEADER_BYTES);
  return id && ptsan_holds (id, address + 1)
             ? (void *)ptsan_with_id (address, id)
             : object;
}

/* Whether FUNCTION is checked; unknown if it is yet to be bound.  */
static PTSAN_HANDLER PTSAN_NOINLINE enum ptsan_callee_state
classify_callee (const void *function)
{
  for (unsigned stubs = 0; function && stubs < PTSAN_MAX_STUBS; stubs++)
    {
      if (ptsan_has_entry_mark (function))
        return PTSAN_CALLEE_CHECKED;
      function = ptsan_stub_target (function);
      if (function && ptsan_is_lazy_binder (function))
        return PTSAN_CALLEE_UNKNOWN;
    }
  return PTSAN_CALLEE_UNCHECKED;
}

bool
ptsan_serve_callee (const void *callee, uint8_t *cache)
{
  enum ptsan_callee_state state = cache ? *cache : PTSAN_CALLEE_UNKNOWN;
  if (state == PTSAN_CALLEE_UNKNOWN)
    {
      state = classify_callee (ptsan_strip (callee));
      if (cache)
        *cache = state;
    }
  return state == PTSAN_CALLEE_CHECKED;
}

void
ptsan_serve_leave (const uint8_t *return_address, const void *callee,
                   ptsan_unaligned64 *pointers, unsigned count)
{
  if (!ptsan_serve_callee (callee, ptsan_callee_cache (return_address)))
    for (unsigned i = 0; i < count; i++)
      pointers[i] = make_plain (pointers[i]);
}

uint64_t
ptsan_serve_plain (uint64_t value)
{
  return make_plain (value);
}

uint64_t
ptsan_serve_recover_held (uint64_t value, uint64_t holder)
{
  if (ptsan_id_of (value))
    return value;
  unsigned id = ptsan_whole_id (ptsan_id_of (holder)), candidate = 0;
  if (!ptsan_is_shared_id (id) && reaches (id, value))
    {
      uint64_t distance = distance_to_end (id, value);
      bool is_heap = ptsan_is_heap_kind (ptsan_kind_of (id));
      if (distance - 1 < ptsan_bounds (id)->size - 1
          || (is_heap && ptsan_heap_has_gaps))
        return ptsan_with_id (value, id);
      if (is_heap) /* A link may lead to the block that touches its own.  */
        return with_id_or_search (value, 0);
      if (distance == 0)
        return ptsan_is_strict () ? ptsan_with_id (value, id) : value;
      candidate = id; /* Its first byte may be the end of a neighbour.  */
    }
  else if ((id = find_block (value)))
    return ptsan_with_id (value, id);
  return with_id_or_search (value, find_recent (value, candidate));
}

bool
ptsan_is_ours (uint64_t value)
{
  return ptsan_vouches_for (value);
}

void *
ptsan_plain (const void *value)
{
  return (void *)make_plain ((uint64_t)value);
}

void *
ptsan_recover (const void *value)
{
  return (void *)ptsan_serve_recover ((uint64_t)value);
}

bool
ptsan_is_checked_function (const void *function)
{
  return classify_callee (ptsan_strip (function)) == PTSAN_CALLEE_CHECKED;
}
