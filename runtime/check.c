/* The exact check behind an inline one that has failed.
   SPDX-License-Identifier: MIT  */

#include "diagnose.h"
#include "extents.h"
#include "records.h"
#include "services.h"
#include "strict.h"
#include "table.h"
#include "thread.h"

uint64_t ptsan_extents[PTSAN_EXTENT_COUNT] PTSAN_BULKY;

/* The operands of a site, whatever its form.  */
struct operands
{
  enum ptsan_form form;
  uint64_t origin, pointer, size;
  unsigned id;           /* For the forms that check against an ID.  */
  const uint8_t *object; /* For the others.  */
};

struct failure
{
  const uint8_t *return_address;
  uint64_t stack_pointer;
  struct operands operands;
  struct ptsan_access_record access;
};

/* The ID to judge POINTER by, if it was computed from a base with INDEX.  An
   odd index is that of a base which has strayed below address zero.  A base
   without an ID may be a mere offset, to which the pointer was added.  */
PTSAN_INLINE unsigned
id_from_base (uint64_t index, uint64_t pointer)
{
  unsigned id = (uint16_t)((index + 1) / 2);
  return !id && ptsan_vouches_for (pointer) ? ptsan_id_of (pointer) : id;
}

/* The index of ORIGIN, from which POINTER was computed.  Its top address bit
   counts only if that has carried into POINTER's ID, since some processors
   have such addresses.  */
PTSAN_INLINE uint64_t
index_of_origin (uint64_t origin, uint64_t pointer)
{
  return ptsan_id_of (origin) == ptsan_id_of (pointer)
             ? 2 * ptsan_id_of (origin)
             : origin >> (PTSAN_ID_SHIFT - 1);
}

/* Interpret the operands of the site whose first HEAD has been read from
 *CURSOR.  */
PTSAN_INLINE struct operands
read_operands (const uint8_t **cursor, unsigned head, uint64_t first,
               uint64_t second, uint64_t third)
{
  struct operands operands;
  operands.form = head & PTSAN_HEAD_FORM;
  operands.size = operands.form == PTSAN_FORM_POINTER ? second : third;
  operands.origin = first;
  operands.pointer
      = operands.form >= PTSAN_FORM_RELATIVE ? first + second : first;
  operands.id = id_from_base (operands.form == PTSAN_FORM_INDEXED
                                  ? second
                                  : index_of_origin (first, operands.pointer),
                              operands.pointer);
  operands.object
      = operands.form >= PTSAN_FORM_OBJECT ? ptsan_read_ref (cursor) : NULL;
  return operands;
}

/* The bounds to hold POINTER to, if it should have ID.  */
PTSAN_INLINE struct ptsan_bounds
bounds_for (unsigned id, uint64_t pointer)
{
  return ptsan_is_shared_id (id)
             ? ptsan_shared_bounds (id, ptsan_address_of (pointer))
             : *ptsan_bounds (id);
}

PTSAN_INLINE bool
is_good (const struct operands *operands,
         const struct ptsan_access_record *access)
{
  uint64_t pointer = operands->pointer + access->offset;
  uint64_t size = access->size;
  if (size == 0)
    return true;
  if (operands->form < PTSAN_FORM_OBJECT)
    {
      struct ptsan_bounds bounds = bounds_for (operands->id, pointer);
      return size <= ptsan_room_in (bounds, pointer)
             || (!operands->id && ptsan_is_known_foreign (pointer, size));
    }
  uint64_t before = pointer - operands->origin;
  uint64_t whole = ptsan_object_size_at (operands->object);
  return before < whole && size <= whole - before;
}

static void
report_failure (void *argument)
{
  const struct failure *failure = argument;
  struct operands operands = failure->operands;
  struct ptsan_access_record record = failure->access;
  /* Another thread may have been resizing the object.  */
  if (is_good (&operands, &record))
    return;

  struct ptsan_bad_access access = {
    .form = operands.form,
    .origin = operands.origin,
    .pointer = operands.pointer + record.offset,
    .size = record.size,
    .is_write = record.is_write,
    .id = operands.id,
    .record = operands.object,
    .stack_pointer = failure->stack_pointer,
    .place = { .pc = ptsan_check_resume (failure->return_address),
               .scope = record.scope,
               .line = ptsan_scope_at (record.scope).line + record.line_step },
  };
  ptsan_thread_identify ();
  if (access.id || access.record || !ptsan_is_strict ()
      || !ptsan_is_foreign (access.pointer, access.size))
    ptsan_diagnose_access (&access);
}

/* Check each access of the site.  */
static PTSAN_HANDLER PTSAN_NOINLINE void
check_all (const uint8_t *return_address, uint64_t stack_pointer,
           uint64_t first, uint64_t second, uint64_t third)
{
  const uint8_t *cursor = ptsan_check_site (return_address);
  unsigned head = *cursor++;
  struct operands operands
      = read_operands (&cursor, head, first, second, third);
  bool is_sized = head >> PTSAN_HEAD_SIZE_SHIFT == PTSAN_SIZE_IS_OPERAND;
  bool is_forward = operands.form <= PTSAN_FORM_INDEXED;
  uint64_t end = 0;
  for (struct ptsan_access_record access = { 0 };; head = *cursor++)
    {
      ptsan_read_access (&cursor, head, operands.size, &access);
      is_forward &= is_sized ? access.offset == 0 : access.offset >= 0;
      if (end < access.offset + access.size)
        end = access.offset + access.size;
      if (PTSAN_UNLIKELY (!is_good (&operands, &access)))
        {
          struct failure failure
              = { return_address, stack_pointer, operands, access };
          ptsan_call_from_service (report_failure, &failure);
        }
      if (!access.has_next)
        break;
    }
  if (is_forward && ptsan_is_shared_id (operands.id)
      && end - 1 < PTSAN_EXTENT_IS_OPERAND)
    ptsan_remember_extent (return_address,
                           is_sized ? PTSAN_EXTENT_IS_OPERAND : end - 1);
}

/* Whether the site is of the commonest shape and good.  Mostly its test failed
   because the table had the bounds of another object with a shared ID, or
   because it measured from a pointer that stands before the object.  */
PTSAN_INLINE bool
is_simply_good (const uint8_t *return_address, uint64_t first, uint64_t second)
{
  const unsigned sign = 0x40;
  const uint8_t *site = ptsan_check_site (return_address);
  unsigned head = site[0], offset = site[1], id = ptsan_id_of (first);
  unsigned form = head & (PTSAN_HEAD_FORM | PTSAN_HEAD_HAS_NEXT);
  unsigned code = head >> PTSAN_HEAD_SIZE_SHIFT;
  if (form == PTSAN_FORM_RELATIVE)
    first += second;
  else if (form != PTSAN_FORM_POINTER
           && (form != PTSAN_FORM_INDEXED || second != 2 * id))
    return false;
  if (offset >= 2 * sign || code >= PTSAN_SIZE_FOLLOWS)
    return false;
  if (form != PTSAN_FORM_RELATIVE && offset < sign && ptsan_is_shared_id (id))
    ptsan_remember_extent (return_address, offset + (1u << code) - 1);
  first += (int64_t)(offset ^ sign) - sign;
  return id && 1u << code <= ptsan_room_in (bounds_for (id, first), first);
}

void
ptsan_serve_check (const uint8_t *return_address, uint64_t stack_pointer,
                   uint64_t first, uint64_t second, uint64_t third)
{
  if (!is_simply_good (return_address, first, second))
    check_all (return_address, stack_pointer, first, second, third);
}

/* The caller may go on to read the table, and would blame an error on whatever
   other object it found there.  */
uint64_t
ptsan_serve_room (uint64_t pointer)
{
  unsigned id = ptsan_id_of (pointer);
  uint64_t address = ptsan_address_of (pointer);
  struct ptsan_bounds bounds = bounds_for (id, pointer);
  if (!bounds.size && ptsan_is_shared_id (id)
      && ptsan_is_near_slab (address, 0))
    ptsan_tenant_install ((struct ptsan_tenant){ address, { .id = id } });
  size_t room = ptsan_room_in (bounds, pointer);
  return room ? room - 1 : 0;
}

uint64_t
ptsan_serve_reach (uint64_t pointer, uint64_t base)
{
  return ptsan_room_in (bounds_for (ptsan_id_of (base), pointer), pointer);
}
