/* Interceptors for functions on blocks of bytes.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include "memory.def"

/* Return the plain address of the first BYTE among the LIMIT at BLOCK, or
   null.  Only the bytes up to the match count as read.  */
PTSAN_INLINE char *
find_byte (struct ptsan_call call, const void *block, int byte, size_t limit)
{
  require_id (call, block, min_size (limit, 1), false);
  size_t room = room_at (block);
  char *found = memchr (ptsan_strip (block), byte, min_size (limit, room));
  if (PTSAN_UNLIKELY (!found && limit > room))
    {
      ptsan_bad_range (call, block, room + 1, false);
      return memchr (ptsan_strip (block), byte, limit);
    }
  return found;
}

INTERCEPTOR (void *, memchr, const void *block, int byte, size_t limit)
{
  return ptsan_retag (find_byte (CALL, block, byte, limit), block);
}

INTERCEPTOR (void *, rawmemchr, const void *block, int byte)
{
  return ptsan_retag (find_byte (CALL, block, byte, PTRDIFF_MAX), block);
}

INTERCEPTOR (void *, memccpy, void *to, const void *from, int byte,
             size_t limit)
{
  const char *found = find_byte (CALL, from, byte, limit);
  size_t size
      = found ? (size_t)(found - (char *)ptsan_strip (from)) + 1 : limit;
  memmove (check_passed (CALL, to, size, true), ptsan_strip (from), size);
  return found ? (char *)to + size : NULL;
}
