/* The functions behind <ptsan.h>; entries.def exports them.
   SPDX-License-Identifier: MIT  */

#include "diagnose.h"
#include "heap.h"
#include "object.h"
#include "shortage.h"
#include "stats.h"

static void
check_range (const void *pointer, size_t size, bool is_write, const void *pc)
{
  if (size > ptsan_room (pointer))
    ptsan_report_access (pointer, size, is_write, NULL, pc);
}

void
ptsan_api_check_range (const void *pointer, size_t size, int is_write)
{
  check_range (pointer, size, is_write, PTSAN_CALLER);
}

void *
ptsan_api_block_begin (void *block, size_t size)
{
  if (!block)
    return NULL;
  /* In strict mode too, this is how foreign memory gets an ID.  */
  unsigned arena = ptsan_whole_id (ptsan_id_of ((uint64_t)block));
  if (ptsan_is_real_id (arena))
    check_range (block, size, true, PTSAN_CALLER);

  uint64_t address = ptsan_address_of ((uint64_t)block);
  unsigned id = ptsan_pool_take ();
  if (!id)
    return (void *)ptsan_go_without_id (PTSAN_KIND_BLOCK, address, size,
                                        PTSAN_CALLER);
  ptsan_slot (id)->arena = arena;
  ptsan_count_ids (PTSAN_KIND_BLOCK, 1);
  return (void *)ptsan_begin_object (id, PTSAN_KIND_BLOCK, address, size,
                                     ptsan_site (PTSAN_CALLER));
}

void *
ptsan_api_block_end (void *block)
{
  uint64_t pointer = ptsan_whole ((uint64_t)block);
  unsigned id = ptsan_id_of (pointer);
  if (id == 0 || id == PTSAN_DEFAULT_ID)
    return block;
  if (ptsan_kind_of (id) != PTSAN_KIND_BLOCK
      || !ptsan_begins_at (id, ptsan_address_of (pointer)))
    {
      ptsan_diagnose_free (pointer, PTSAN_KIND_BLOCK, PTSAN_CALLER);
      return ptsan_strip (block);
    }
  unsigned arena = ptsan_slot (id)->arena;
  ptsan_heap_retire (id, ptsan_site (PTSAN_CALLER));
  return (void *)ptsan_with_id (ptsan_address_of (pointer), arena);
}

/* The result is an integer, or checked code would give the ID back.  */
size_t
ptsan_api_untag (const void *pointer)
{
  return ptsan_canonical ((uint64_t)pointer);
}

int
ptsan_api_get_bounds (const void *pointer, void **start, size_t *size)
{
  check_range (start, sizeof *start, true, PTSAN_CALLER);
  check_range (size, sizeof *size, true, PTSAN_CALLER);
  unsigned id = ptsan_id_of ((uint64_t)pointer);
  if (!ptsan_is_real_id (id) || !ptsan_vouches_for ((uint64_t)pointer))
    return 0;
  struct ptsan_object object
      = ptsan_is_shared_id (id)
            ? ptsan_shared_object (id, ptsan_address_of ((uint64_t)pointer))
            : ptsan_current_object (id);
  if (!object.live || object.kind == PTSAN_KIND_NONE)
    return 0;
  *(void **)ptsan_strip (start) = (void *)ptsan_with_id (object.start, id);
  *(size_t *)ptsan_strip (size) = object.size;
  return 1;
}
