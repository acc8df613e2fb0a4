/* IDs for globals and string literals.
   SPDX-License-Identifier: MIT

   Globals are in the address map, which is how all the elements that name one
   address, in any module, come to share an ID.  */

#include "globals.h"

#include "heap.h"
#include "records.h"
#include "shortage.h"
#include "stats.h"

/* The rest is left to the heap and the stacks.  */
#define MAX_GLOBALS 32768

static unsigned global_count;

/* IDs that were taken from the pool for the module being registered.  */
struct supply
{
  unsigned list;
  size_t elements_left;
};

static unsigned
take_id (struct supply *supply)
{
  if (global_count >= MAX_GLOBALS)
    return 0;
  if (!supply->list)
    supply->list = ptsan_pool_take_list (
        supply->elements_left < PTSAN_POOL_BATCH ? 1 : PTSAN_POOL_BATCH,
        PTSAN_RESERVE_FOR_VARIABLES);
  unsigned id = supply->list;
  supply->list = id ? ptsan_slot (id)->link : 0;
  return id;
}

/* The ID of the global at ADDRESS, or 0.  */
static unsigned
find_global (uint64_t address)
{
  unsigned id = ptsan_map_find (address);
  return ptsan_kind_of (id) == PTSAN_KIND_GLOBAL ? id : 0;
}

/* Return the ID of the global of SIZE bytes that RECORD describes, or 0.  */
static unsigned
define (uint64_t address, uint64_t size, const uint8_t *record,
        struct supply *supply)
{
  unsigned id = find_global (address);
  if (id)
    {
      if (size > ptsan_bounds (id)->size)
        {
          ptsan_slot (id)->record = record;
          ptsan_resize_object (id, address, size);
        }
      return id;
    }

  if (!(id = take_id (supply)))
    return 0;
  ptsan_begin_object (id, PTSAN_KIND_GLOBAL, address, size, (uint64_t)record);
  global_count++;
  ptsan_count_ids (PTSAN_KIND_GLOBAL, 1);
  unsigned stale = ptsan_map_insert (address, id);
  if (stale)
    ptsan_heap_retire (stale, 0);
  return id;
}

unsigned
ptsan_globals_define (uint64_t address, uint64_t size)
{
  struct supply supply = { 0, 1 };
  return define (address, size, NULL, &supply);
}

/* Give an ID to the GLOBAL that its unit defines.  */
static void
tag_definition (struct ptsan_global *global, struct supply *supply)
{
  const uint8_t *record = (const uint8_t *)&global->object + global->object;
  uint64_t address = ptsan_global_address (global);
  uint64_t size = global->size & ~PTSAN_GLOBAL_RELATIVE;
  if (!size)
    size = ptsan_object_size_at (record);
  unsigned id = define (address, size, record, supply);
  uint64_t tagged
      = id ? ptsan_with_id (address, id)
           : ptsan_go_without_id (PTSAN_KIND_GLOBAL, address, size, NULL);
  global->address += tagged - address;
}

static bool
is_plain_address (uint64_t value)
{
  return value && !ptsan_id_of (value);
}

/* The address in the ptsan_global that the distance at FIELD leads to.  */
static uint64_t
address_behind (const int32_t *field)
{
  return ptsan_global_address ((const void *)((const char *)field + *field));
}

static void
tag_static_pointers (const struct ptsan_module *module)
{
  struct ptsan_patcher patcher = { .count = 0 };
  for (const struct ptsan_static_pointer *pointer = module->pointers;
       pointer != module->pointers_end; pointer++)
    {
      uint64_t holder = ptsan_address_of (address_behind (&pointer->holder));
      if (!holder)
        continue;
      void *place = (char *)holder + pointer->offset;
      unsigned id = ptsan_id_of (address_behind (&pointer->global));
      uint64_t value = *(const ptsan_unaligned64 *)place;
      if (is_plain_address (value) && ptsan_is_real_id (id)
          && ptsan_holds (id, value))
        ptsan_patch (&patcher, place, ptsan_with_id (value, id));
    }
  ptsan_patcher_finish (&patcher);
}

void
ptsan_globals_register (const struct ptsan_module *module)
{
  struct supply supply = { 0, 0 };
  struct ptsan_global *global;
  for (global = module->globals; global != module->globals_end; global++)
    if (global->object && is_plain_address (ptsan_global_address (global)))
      {
        supply.elements_left = module->globals_end - global;
        tag_definition (global, &supply);
      }
  ptsan_pool_give_list (supply.list);

  for (global = module->globals; global != module->globals_end; global++)
    if (is_plain_address (ptsan_global_address (global)))
      global->address
          += ptsan_with_id (0, find_global (ptsan_global_address (global)));
  tag_static_pointers (module);
}

void
ptsan_globals_unload (struct ptsan_range extent, uint64_t site)
{
  unsigned limit = ptsan_pool_limit ();
  for (unsigned id = 1; id < limit; id++)
    {
      enum ptsan_kind kind = ptsan_kind_of (id);
      if (kind < PTSAN_KIND_STACK)
        continue;
      struct ptsan_slot *slot = ptsan_slot (id);
      const uint8_t *record = slot->record;
      /* The thread that owns a stack ID may be storing a new record.  */
      if (ptsan_range_has (extent, (uint64_t)record))
        __atomic_compare_exchange_n (&slot->record, &record, NULL, false,
                                     __ATOMIC_RELAXED, __ATOMIC_RELAXED);

      uint64_t address = ptsan_address_of (ptsan_start_of (id));
      if (kind == PTSAN_KIND_GLOBAL && slot->busy
          && address - extent.start <= extent.end - extent.start
          && ptsan_map_remove (address) == id)
        {
          ptsan_heap_retire (id, site);
          global_count--;
        }
    }
}
