/* The out-of-line parts of the interceptors' range checks.
   SPDX-License-Identifier: MIT  */

#include "check.h"

void
ptsan_bad_range (struct ptsan_call call, const void *pointer, size_t size,
                 bool is_write)
{
  uint64_t value = (uint64_t)pointer;
  const struct ptsan_bounds *bounds = ptsan_bounds_of (value);

  /* A wild size is the kernel's to refuse if no object is known, and an ID
     that was never handed out marks a deliberately invalid address.  */
  if (!ptsan_id_of (value) || is_unbounded (bounds->size) || !bounds->last)
    return;
  ptsan_report_access (pointer, size, is_write, call.function, call.pc);
}

void
ptsan_check_range_slowly (struct ptsan_call call, const void *pointer,
                          size_t size, bool is_write)
{
  if (size > room_at (pointer))
    ptsan_bad_range (call, pointer, size, is_write);
}

void
ptsan_check_passed_slowly (struct ptsan_call call, const void *pointer,
                           size_t size, bool is_write)
{
  if (ptsan_id_of ((uint64_t)pointer))
    ptsan_check_range_slowly (call, pointer, size, is_write);
  else if (size && ptsan_is_strict () && ptsan_needs_id (pointer))
    ptsan_report_access (pointer, size, is_write, call.function, call.pc);
}

void *
ptsan_check_text (struct ptsan_call call, const void *string, size_t limit,
                  size_t unit)
{
  size_t room = room_at (string);
  void *plain = ptsan_strip (string);
  if (is_unbounded (room))
    return plain;

  room /= unit == 1 ? 1 : sizeof (wchar_t);
  if (room < limit && bounded_length (plain, room, unit) == room)
    ptsan_bad_range (call, string, (room + 1) * unit, false);
  return plain;
}

void
ptsan_check_passed_text (struct ptsan_call call, const void *string,
                         size_t limit, size_t unit)
{
  require_id (call, string, limit ? unit : 0, false);
  ptsan_check_text (call, string, limit, unit);
}

void
ptsan_check_stored_text (struct ptsan_call call, const void *string,
                         size_t unit)
{
  if (!is_unbounded (room_at (string)))
    {
      size_t length = bounded_length (ptsan_strip (string),
                                      PTSAN_ADDRESS_MASK / unit, unit);
      check_write (call, string, (length + 1) * unit);
    }
}
