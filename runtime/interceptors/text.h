/* Checked string operations, for characters of any width.
   SPDX-License-Identifier: MIT

   UNIT is the size of a character, always a constant.  Limits and lengths
   count characters.  CAPACITY is the size that a fortified caller knows for
   the destination, or SIZE_MAX.  */

#ifndef PTSAN_INTERCEPTORS_TEXT_H
#define PTSAN_INTERCEPTORS_TEXT_H

#include "check.h"

#define NO_LIMIT ((size_t)PTRDIFF_MAX / sizeof (wchar_t))

/* How a fortified function ends the program.  */
extern void __chk_fail (void) __attribute__ ((noreturn));

/* Copy the string FROM, or its first LIMIT characters, to character OFFSET
   of TO, and terminate it.  Return the length copied.  */
PTSAN_INLINE size_t
copy_text (struct ptsan_call call, void *to, size_t offset, const void *from,
           size_t limit, size_t capacity, size_t unit)
{
  size_t length = checked_length (call, from, limit, unit);
  char *plain = check_passed (call, (char *)to + offset * unit,
                              (length + 1) * unit, true);
  if (PTSAN_UNLIKELY (capacity != SIZE_MAX && offset + length >= capacity))
    __chk_fail ();
  memmove (plain, ptsan_strip (from), length * unit);
  memset (plain + length * unit, 0, unit);
  return length;
}

/* Do the same at the end of the string TO, and return TO.  */
PTSAN_INLINE void *
append_text (struct ptsan_call call, void *to, const void *from, size_t limit,
             size_t capacity, size_t unit)
{
  size_t offset = checked_length (call, to, NO_LIMIT, unit);
  copy_text (call, to, offset, from, limit, capacity, unit);
  return to;
}

/* Do as strlcpy, or as strlcat if APPEND.  */
PTSAN_INLINE size_t
copy_truncating (struct ptsan_call call, void *to, const void *from,
                 size_t size, bool append, size_t capacity, size_t unit)
{
  if (PTSAN_UNLIKELY (size > capacity))
    {
      check_write (call, to, ptsan_array_size (size, unit));
      __chk_fail ();
    }
  size_t offset = append ? checked_length (call, to, size, unit) : 0;
  size_t length = checked_length (call, from, NO_LIMIT, unit);
  if (offset < size)
    copy_text (call, to, offset, from, size - offset - 1, SIZE_MAX, unit);
  return offset + length;
}

/* How many characters of A and B, LIMIT at most, can be compared without
   leaving either's object.  */
PTSAN_INLINE size_t
comparable (const void *a, const void *b, size_t limit, size_t unit)
{
  return min_size (min_size (room_at (a), room_at (b)) / unit, limit);
}

/* The first COUNT characters of A and B compared equal.  Return whether the
   comparison, of LIMIT characters at most, ends there; else report it.  */
PTSAN_INLINE bool
comparison_ends (struct ptsan_call call, const void *a, const void *b,
                 size_t count, size_t limit, size_t unit)
{
  if (count == limit || is_unbounded (count * unit)
      || bounded_length (ptsan_strip (a), count, unit) < count)
    return true;
  ptsan_bad_range (call, room_at (a) / unit == count ? a : b,
                   (count + 1) * unit, false);
  return false;
}

/* The body of a function that serves CALL by comparing the strings A and B, as
   far as LIMIT, with FUNCTION (a, b, limit, further arguments).  Only the
   characters up to the first difference count as read.  */
#define RETURN_COMPARISON(call, function, a, b, limit, ...)                   \
  require_id (call, a, min_size (limit, sizeof *a), false);                   \
  require_id (call, b, min_size (limit, sizeof *a), false);                   \
  size_t count = comparable (a, b, limit, sizeof *a);                         \
  int order = function (STRIP (a), STRIP (b), count, ##__VA_ARGS__);          \
  if (order || comparison_ends (call, a, b, count, limit, sizeof *a))         \
    return order;                                                             \
  return function (STRIP (a), STRIP (b), limit, ##__VA_ARGS__)

/* A search of STRING has looked at the characters up to the plain address
   STOP, inclusive.  Check that, and return STOP with its ID.  */
PTSAN_INLINE void *
searched_to (struct ptsan_call call, const void *string, const void *stop,
             size_t unit)
{
  size_t distance = (const char *)stop - (const char *)ptsan_strip (string);
  check_passed (call, string, distance + unit, false);
  return (char *)string + distance;
}

/* A search of STRING for the string WANTED gave FOUND.  Check what it read,
   and return FOUND with its ID.  */
PTSAN_INLINE void *
searched_for (struct ptsan_call call, const void *string, const void *wanted,
              const void *found, size_t unit)
{
  require_id (call, string, unit, false);
  if (!found)
    {
      ptsan_check_text (call, string, SIZE_MAX, unit);
      return NULL;
    }
  size_t distance = (const char *)found - (const char *)ptsan_strip (string);
  size_t length = bounded_length (ptsan_strip (wanted), NO_LIMIT, unit);
  check_read (call, string, distance + length * unit);
  return (char *)string + distance;
}

#endif /* PTSAN_INTERCEPTORS_TEXT_H */
