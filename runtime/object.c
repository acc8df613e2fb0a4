/* What the tables know about an object, gathered for a report.
   SPDX-License-Identifier: MIT  */

#include "object.h"

#include <stdio.h>

#include "demangle.h"
#include "module.h"
#include "pool.h"
#include "records.h"
#include "site.h"

const char *
ptsan_kind_name (enum ptsan_kind kind)
{
  static const char *const names[PTSAN_KIND_COUNT] = {
    [PTSAN_KIND_NONE] = "unknown",   [PTSAN_KIND_BLOCK] = "arena",
    [PTSAN_KIND_MAPPING] = "mapped", [PTSAN_KIND_STACK] = "stack",
    [PTSAN_KIND_GLOBAL] = "global",  [PTSAN_KIND_THREAD] = "thread-local",
    [PTSAN_KIND_MEMBER] = "member",
  };
  return ptsan_is_heap_kind (kind) ? "heap" : names[kind];
}

/* Inline code leaves no trace of a stack object's size when it ends, so that
   comes from the record.  */
static void
complete_stack_object (struct ptsan_object *object)
{
  if (object->size)
    return;
  if (object->record)
    object->size = ptsan_object_size_at (object->record);
  object->live
      = object->record && !object->size && ptsan_slot (object->id)->busy == 1;
  object->is_exact = object->size || object->live;
  object->start -= object->size;
}

struct ptsan_object
ptsan_current_object (unsigned id)
{
  const struct ptsan_slot *slot = ptsan_slot (id);
  struct ptsan_object object = {
    .kind = ptsan_kind_of (id),
    .id = id,
    .live = slot->busy,
    .is_member = ptsan_kind_of (id) == PTSAN_KIND_MEMBER,
    .is_exact = true,
    .start = ptsan_address_of (ptsan_start_of (id)),
    .size = ptsan_bounds (id)->size,
  };
  if (object.kind < PTSAN_KIND_STACK)
    object.allocated = slot->site;
  else if (ptsan_record_is_loaded (slot->record))
    object.record = slot->record;

  if (object.kind == PTSAN_KIND_STACK)
    complete_stack_object (&object);
  else if (!object.live)
    {
      uint64_t end = object.start;
      object.start = ptsan_address_of (ptsan_history (id)->start);
      object.size = end - object.start;
      object.freed = ptsan_history (id)->site;
    }
  return object;
}

struct ptsan_object
ptsan_former_object (unsigned id)
{
  /* How much of a stack object to assume, below its last byte.  */
  enum
  {
    STACK_GUESS = 4096
  };
  struct ptsan_object object = { .kind = PTSAN_KIND_NONE };
  /* Ending an object overwrites the history, unless it is on the stack.  */
  if (!ptsan_slot (id)->busy && ptsan_kind_of (id) != PTSAN_KIND_STACK)
    return object;
  const struct ptsan_history *history = ptsan_history (id);
  object.kind = ptsan_former_kind_of (id);
  object.id = id;
  object.start = ptsan_address_of (history->start);
  if (object.kind == PTSAN_KIND_STACK)
    {
      object.start -= STACK_GUESS - 1;
      object.size = STACK_GUESS;
      return object;
    }
  object.size = ptsan_unpack_size (ptsan_id_of (history->start));
  object.is_exact = object.size == ptsan_id_of (history->start);
  object.freed = history->site;
  return object;
}

struct ptsan_object
ptsan_shared_object (unsigned id, uint64_t address)
{
  struct ptsan_tenant tenant = ptsan_zone_search (id, address);
  /* Its slot has another object, or its slab was cleared.  */
  if (!tenant.start && ptsan_is_near_slab (address, 0))
    return (struct ptsan_object){ .kind = PTSAN_KIND_HEAP,
                                  .id = id,
                                  .start = address };
  if (!tenant.start)
    return (struct ptsan_object){ .kind = PTSAN_KIND_NONE };
  const struct ptsan_free_slot *slot = (const void *)tenant.start;
  return (struct ptsan_object){
    .kind = tenant.header.kind,
    .id = id,
    .live = tenant.header.live,
    .is_exact = true,
    .start = tenant.start,
    .size = tenant.header.size,
    .allocated = ptsan_numbered_site (tenant.header.site),
    /* A write after the free may have spoiled a pointer to a whole stack.  */
    .freed = tenant.header.live ? 0 : ptsan_vetted_site (slot->site),
  };
}

struct ptsan_object
ptsan_recorded_object (const uint8_t *record, uint64_t origin)
{
  struct ptsan_object_record fields = ptsan_object_at (record);
  bool on_stack = fields.storage <= PTSAN_STORAGE_VLA;
  return (struct ptsan_object){
    .kind = on_stack                                 ? PTSAN_KIND_STACK
            : fields.storage == PTSAN_STORAGE_THREAD ? PTSAN_KIND_THREAD
                                                     : PTSAN_KIND_GLOBAL,
    .live = true,
    .is_member = fields.storage == PTSAN_STORAGE_MEMBER,
    .is_exact = true,
    .start = ptsan_address_of (origin),
    .size = fields.size,
    .record = record,
  };
}

struct ptsan_object
ptsan_object_around (uint64_t address)
{
  struct ptsan_tenant tenant = ptsan_tenant_at (address);
  if (tenant.header.live && address - tenant.start < tenant.header.size)
    return ptsan_shared_object (tenant.header.id, address);
  unsigned best = 0;
  for (unsigned id = 1, limit = ptsan_pool_limit (); id < limit; id++)
    if (ptsan_kind_of (id) != PTSAN_KIND_NONE
        && ptsan_kind_of (id) != PTSAN_KIND_MEMBER
        && ptsan_room ((void *)ptsan_with_id (address, id))
        && (!best || ptsan_bounds (id)->size < ptsan_bounds (best)->size))
      best = id;
  return best ? ptsan_current_object (best)
              : (struct ptsan_object){ .kind = PTSAN_KIND_NONE };
}

/* Write "heap object", "stack object 'a'" or the like.  */
static void
name_object (const struct ptsan_object *object, char *text, size_t size)
{
  struct ptsan_object_record record = { .storage = PTSAN_STORAGE_FRAME };
  if (object->record)
    record = ptsan_object_at (object->record);
  const char *kind = ptsan_kind_name (object->kind);
  if (record.storage == PTSAN_STORAGE_LITERAL)
    snprintf (text, size, "string literal");
  else if (record.storage == PTSAN_STORAGE_ALLOCA)
    snprintf (text, size, "alloca block");
  else if (!record.name || !*record.name)
    snprintf (text, size, "%s object", object->is_member ? "member" : kind);
  else
    snprintf (text, size, "%s %s '%s'", object->is_member ? "member" : kind,
              object->is_member ? "array" : "object",
              ptsan_demangle (record.name));
}

void
ptsan_describe_position (const struct ptsan_object *object, uint64_t address,
                         uint64_t length, char *text, size_t size)
{
  char name[256], id[16] = "";
  name_object (object, name, sizeof name);
  if (object->id)
    snprintf (id, sizeof id, ", ID %u", object->id);
  const char *state = object->live                         ? ""
                      : object->kind <= PTSAN_KIND_BLOCK   ? "freed "
                      : object->kind == PTSAN_KIND_MAPPING ? "formerly "
                                                           : "dead ";
  if (!object->is_exact)
    {
      snprintf (text, size, "in a %s%s%s", state, name, id);
      return;
    }

  uint64_t distance = address - object->start;
  const char *prefix = "", *relation = "inside";
  if ((int64_t)distance < 0)
    relation = "before", distance = -distance;
  else if (distance >= object->size && (length || distance))
    relation = "after", distance -= object->size;
  else if (length > object->size - distance)
    {
      prefix = "ending ", relation = "after";
      distance = length - (object->size - distance);
    }
  snprintf (text, size, "%s%lu byte%s %s the %lu-byte %s%s [0x%lx,0x%lx)%s",
            prefix, distance, distance == 1 ? "" : "s", relation, object->size,
            state, name, object->start, object->start + object->size, id);
}
