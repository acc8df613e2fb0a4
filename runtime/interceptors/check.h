/* What every interceptor is made of: its definition and its range checks.
   SPDX-License-Identifier: MIT

   Include this file before any system header.  The checks preserve errno,
   are async-signal-safe, and let a plain or foreign pointer pass, so that the
   library function treats it as it would without us.  */

#ifndef PTSAN_INTERCEPTORS_CHECK_H
#define PTSAN_INTERCEPTORS_CHECK_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE 1
#endif
#undef _FORTIFY_SOURCE

#include <string.h>
#include <sys/types.h>
#include <wchar.h>

#include "../common.h"

/* Begin the definition of the interceptor for NAME.  */
#define INTERCEPTOR(type, name, ...)                                          \
  PTSAN_PUBLIC type __ptsan_##name (__VA_ARGS__);                             \
  type __ptsan_##name (__VA_ARGS__)

/* Make the interceptor for NAME the same as the one for OTHER.  */
#define INTERCEPTOR_ALIAS(name, other)                                        \
  PTSAN_PUBLIC __typeof__ (__ptsan_##other) __ptsan_##name                    \
      __attribute__ ((alias ("__ptsan_" #other)))

/* Call a function without going through its PLT entry.  */
#define DIRECT __attribute__ ((noplt))

extern __typeof__ (memchr) memchr DIRECT;
extern __typeof__ (memmove) memmove DIRECT;
extern __typeof__ (strchrnul) strchrnul DIRECT;
extern __typeof__ (strncmp) strncmp DIRECT;
extern __typeof__ (strnlen) strnlen DIRECT;

/* Declare real_NAME as the function whose assembler name is NAME, free of
   the redirections, macros and attributes of the system headers.  */
#define DECLARE_REAL(type, name, ...)                                         \
  extern type real_##name (__VA_ARGS__) __asm__(#name)

/* The call that an interceptor is serving, as a report names it.  */
struct ptsan_call
{
  const char *function;
  const void *pc;
};

/* That call, in the body of an INTERCEPTOR.  */
#define CALL                                                                  \
  ((struct ptsan_call){ &__func__[sizeof "__ptsan_" - 1],                     \
                        __builtin_return_address (0) })

/* POINTER, stripped, with its type.  */
#define STRIP(pointer) ((__typeof__ (&*(pointer)))ptsan_strip (pointer))

/* Report that CALL would access SIZE bytes at POINTER, which do not fit,
   unless POINTER is plain or none of ours.  */
void ptsan_bad_range (struct ptsan_call call, const void *pointer, size_t size,
                      bool is_write) __attribute__ ((cold));

/* Do as check_range and check_passed, when the table shows too little room. */
void ptsan_check_range_slowly (struct ptsan_call call, const void *pointer,
                               size_t size, bool is_write);
void ptsan_check_passed_slowly (struct ptsan_call call, const void *pointer,
                                size_t size, bool is_write);

PTSAN_INLINE size_t
min_size (size_t a, size_t b)
{
  return a < b ? a : b;
}

/* Checked code has passed POINTER to CALL, for an access of SIZE bytes or
   more.  In strict mode, report it if it has lost its ID.  A pointer that was
   found in memory may be plain by right, and is not held to this.  */
PTSAN_INLINE void
require_id (struct ptsan_call call, const void *pointer, size_t size,
            bool is_write)
{
  if (PTSAN_UNLIKELY (!ptsan_id_of ((uint64_t)pointer) && ptsan_is_strict ()))
    ptsan_check_passed_slowly (call, pointer, size, is_write);
}

/* Do as ptsan_room, except that a plain pointer has no bounds in strict mode
   either: it may be the library's own, or come from an unchecked caller.  */
PTSAN_INLINE size_t
room_at (const void *pointer)
{
  size_t room = ptsan_room (pointer);
  if (PTSAN_UNLIKELY (!room) && !ptsan_id_of ((uint64_t)pointer))
    return PTSAN_ADDRESS_MASK;
  return room;
}

/* Whether a pointer with this much room has no bounds to speak of.  */
PTSAN_INLINE bool
is_unbounded (size_t room)
{
  return room > PTSAN_ADDRESS_MASK / 4;
}

/* VALUE without its ID, if it is one of our pointers.  */
PTSAN_INLINE void *
plain_value (const void *value)
{
  return ptsan_id_of ((uint64_t)value) ? ptsan_plain (value) : (void *)value;
}

/* VALUE in the spelling that the function at CALLBACK can use.  */
PTSAN_INLINE void *
value_for (const void *callback, const void *value)
{
  if (!ptsan_id_of ((uint64_t)value)
      || (callback && ptsan_is_checked_function (ptsan_strip (callback))))
    return (void *)value;
  return ptsan_plain (value);
}

/* FOUND, with the ID of OBJECT if it points into what is left of that.  */
PTSAN_INLINE char *
retag_if_inside (char *found, const char *object)
{
  size_t room = room_at (object);
  bool inside = (uintptr_t)found - (uintptr_t)ptsan_strip (object) < room;
  return inside ? ptsan_retag (found, object) : found;
}

PTSAN_INLINE void
check_range (struct ptsan_call call, const void *pointer, size_t size,
             bool is_write)
{
  if (PTSAN_UNLIKELY (size > ptsan_room_in_table (pointer)))
    ptsan_check_range_slowly (call, pointer, size, is_write);
}

/* Check a read or a write of SIZE bytes, and return the plain POINTER.  */

PTSAN_INLINE void *
check_read (struct ptsan_call call, const void *pointer, size_t size)
{
  check_range (call, pointer, size, false);
  return ptsan_strip (pointer);
}

PTSAN_INLINE void *
check_write (struct ptsan_call call, const void *pointer, size_t size)
{
  check_range (call, pointer, size, true);
  return ptsan_strip (pointer);
}

/* The same, for a POINTER that checked code has passed.  */
PTSAN_INLINE void *
check_passed (struct ptsan_call call, const void *pointer, size_t size,
              bool is_write)
{
  if (PTSAN_UNLIKELY (size > ptsan_room_in_table (pointer)))
    ptsan_check_passed_slowly (call, pointer, size, is_write);
  return ptsan_strip (pointer);
}

/* The length of a plain string of UNIT-byte characters, LIMIT at most.  */
PTSAN_INLINE size_t
bounded_length (const void *plain, size_t limit, size_t unit)
{
  return unit == 1 ? strnlen (plain, limit) : wcsnlen (plain, limit);
}

/* Check the read of STRING, whose characters have UNIT bytes, up to its
   terminator or LIMIT characters.  Return its length, LIMIT at most.  */
PTSAN_INLINE size_t
checked_length (struct ptsan_call call, const void *string, size_t limit,
                size_t unit)
{
  require_id (call, string, limit ? unit : 0, false);
  size_t room = room_at (string) / unit;
  size_t length
      = bounded_length (ptsan_strip (string), min_size (room, limit), unit);
  if (PTSAN_UNLIKELY (length == room && room < limit))
    {
      ptsan_bad_range (call, string, (room + 1) * unit, false);
      return bounded_length (ptsan_strip (string), limit, unit);
    }
  return length;
}

/* Make the same check, but follow STRING only if it has bounds.  Return the
   plain STRING.  */
void *ptsan_check_text (struct ptsan_call call, const void *string,
                        size_t limit, size_t unit);

/* The same, for a STRING that checked code has passed.  */
void ptsan_check_passed_text (struct ptsan_call call, const void *string,
                              size_t limit, size_t unit);

PTSAN_INLINE char *
check_string (struct ptsan_call call, const char *string)
{
  return ptsan_check_text (call, string, SIZE_MAX, 1);
}

/* Check a string that the library has just stored at STRING.  */
void ptsan_check_stored_text (struct ptsan_call call, const void *string,
                              size_t unit);

#endif /* PTSAN_INTERCEPTORS_CHECK_H */
