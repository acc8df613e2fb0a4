/* Turn the rows of a topic file into interceptors.
   SPDX-License-Identifier: MIT

   The row

     ROW (fgets, FREES, INTO (a1), OUT_ARRAY (char, a2), int, HANDLE)

   defines __ptsan_fgets with parameters a1, a2 and a3.  It checks that A2
   bytes fit at A1 and that the stream is alive, calls fgets with plain
   pointers, and gives the result the ID of A1.

   A parameter or result is either a C type, which passes unchanged, or one
   of the annotations below.  Every pointer may be null.  Optional trailing
   arguments, such as the mode of open, are listed as if always passed.  */

#ifndef PTSAN_INTERCEPTORS_ROWS_H
#define PTSAN_INTERCEPTORS_ROWS_H

#include "check.h"

#include "../fault/fault.h"

/* Parameters that are checked before the call.  */

/* A string that is read to its end, or to a limit in characters.  */
#define STRING STRING_UP_TO (SIZE_MAX)
#define STRING_UP_TO(limit) (const char *, TEXT, limit)
#define WIDE_STRING WIDE_STRING_UP_TO (SIZE_MAX)
#define WIDE_STRING_UP_TO(limit) (const wchar_t *, TEXT, limit)

/* A buffer that is read, or written, in full.  */
#define READS(bytes) (const void *, READ, bytes)
#define WRITES(bytes) (void *, WRITE, bytes)
#define IN(type) READS (sizeof (type))
#define OUT(type) WRITES (sizeof (type))
#define IN_ARRAY(type, count) READS (ELEMENTS (type, count))
#define OUT_ARRAY(type, count) WRITES (ELEMENTS (type, count))

/* The start of a number or the like, which END_OF checks further.  */
#define PARSED (const char *, READ, 1)
#define WIDE_PARSED (const wchar_t *, READ, sizeof (wchar_t))

/* An object of the library's, such as a stream, which must be alive.  */
#define HANDLE (void *, READ, 1)

/* A signal mask to wait with, which must let the fault signals through.  */
#define SIGNAL_MASK (const sigset_t *, MASK, )

/* Parameters that are checked after the call, because only then is it known
   how much of them was used.  Their expressions may mention "result".  */

#define FILLS(bytes) (void *, FILL, bytes)
#define FILLS_ARRAY(type, count) FILLS (ELEMENTS (type, count))
#define FILLS_STRING(condition) (char *, FILL_TEXT, condition)

/* A buffer whose size goes in, and whose content's size comes out, through
   a socklen_t pointer.  */
#define SIZED_BY(length) (void *, SIZED, length)

/* Where to store the end of what was parsed at TEXT, which is checked up to
   there.  */
#define END_OF(text) (void *, END, text)

/* Where the library stores a block that it allocated, if CONDITION.  */
#define OUT_NEW(condition) (void *, STORE_NEW, condition)

/* Where the library stores a pointer into the object of POINTER.  */
#define OUT_INTO(pointer) (void *, STORE_INTO, pointer)

/* Parameters that are not checked.  */

/* A value that the library does not follow, or only sometimes.  */
#define OPAQUE (const void *, PLAIN, )

/* A value that the library keeps and gives back.  */
#define COOKIE const void *

/* A value that the library passes to the function CALLBACK.  */
#define COOKIE_FOR(callback) (const void *, FOR, callback)

/* Results: none; a pointer into the object of POINTER, for certain or perhaps;
   a block that the library allocated, always or if POINTER is null.  */

#define NOTHING (void, NOTHING, )
#define INTO(pointer) (void *, INTO, pointer)
#define MAYBE_INTO(pointer) (void *, MAYBE_INTO, pointer)
/* An object or a string in the library's static storage.  */
#define STATIC(type) (type *, OWNED, )
#define STATIC_TEXT (char *, OWNED_TEXT, )
#define NEW (void *, NEW, )
#define INTO_OR_NEW(pointer) (void *, INTO_OR_NEW, pointer)

/* The size of COUNT elements, where a negative count is none.  */
#define ELEMENTS(type, count)                                                 \
  ptsan_array_size ((count) > 0 ? (size_t)(count) : 0, sizeof (type))

/* An annotation is (type, kind, operand).  For each kind of parameter A,
   what to do BEFORE the call, what to PASS, and what to do AFTER.  */

#define BEFORE_VALUE(a, x)
#define PASS_VALUE(a, x) a
#define AFTER_VALUE(a, x)

#define BEFORE_PLAIN(a, x)
#define PASS_PLAIN(a, x) plain_value (a)
#define AFTER_PLAIN(a, x)

#define BEFORE_FOR(a, callback)
#define PASS_FOR(a, callback) value_for (callback, a)
#define AFTER_FOR(a, callback)

#define BEFORE_TEXT(a, limit)                                                 \
  ptsan_check_passed_text (CALL, a, limit, sizeof *a);
#define PASS_TEXT(a, limit) ptsan_strip (a)
#define AFTER_TEXT(a, limit)

#define BEFORE_READ(a, bytes) check_passed (CALL, a, bytes, false);
#define PASS_READ(a, bytes) ptsan_strip (a)
#define AFTER_READ(a, bytes)

#define BEFORE_WRITE(a, bytes) check_passed (CALL, a, bytes, true);
#define PASS_WRITE(a, bytes) ptsan_strip (a)
#define AFTER_WRITE(a, bytes)

#define BEFORE_MASK(a, x) sigset_t a##_copy;
#define PASS_MASK(a, x)                                                       \
  ptsan_mask_for_kernel (check_read (CALL, a, sizeof (uint64_t)), &a##_copy)
#define AFTER_MASK(a, x)

#define BEFORE_FILL(a, bytes) require_id (CALL, a, 1, true);
#define PASS_FILL(a, bytes) ptsan_strip (a)
#define AFTER_FILL(a, bytes) check_write (CALL, a, bytes);

#define BEFORE_FILL_TEXT BEFORE_FILL
#define PASS_FILL_TEXT(a, condition) ptsan_strip (a)
#define AFTER_FILL_TEXT(a, condition)                                         \
  if (condition)                                                              \
    ptsan_check_stored_text (CALL, a, 1);

#define BEFORE_SIZED(a, length)                                               \
  BEFORE_FILL (a, )                                                           \
  size_t a##_size = known_length (length);
#define PASS_SIZED(a, length) ptsan_strip (a)
#define AFTER_SIZED(a, length)                                                \
  if (result >= 0)                                                            \
    check_write (CALL, a, min_size (a##_size, known_length (length)));

#define BEFORE_END(a, text) void *a##_end = ptsan_strip (text);
#define PASS_END(a, text) &a##_end
#define AFTER_END(a, text) store_end (CALL, a, a##_end, text, sizeof *text);

#define BEFORE_STORE_NEW(a, condition) BEFORE_WRITE (a, sizeof (void *))
#define PASS_STORE_NEW(a, condition) ptsan_strip (a)
#define AFTER_STORE_NEW(a, condition)                                         \
  if (a && (condition))                                                       \
    *(void **)ptsan_strip (a) = ptsan_recover (*(void **)ptsan_strip (a));

#define BEFORE_STORE_INTO BEFORE_STORE_NEW
#define PASS_STORE_INTO(a, pointer) ptsan_strip (a)
#define AFTER_STORE_INTO(a, pointer)                                          \
  if (a)                                                                      \
    *(void **)ptsan_strip (a)                                                 \
        = ptsan_retag (*(void **)ptsan_strip (a), pointer);

/* For each kind of result, how to TAKE it and how to GIVE it back.  */

#define TAKE_VALUE(type, x) type result =
#define GIVE_VALUE(type, x) return result;
#define TAKE_NOTHING(type, x)
#define GIVE_NOTHING(type, x)
#define TAKE_INTO TAKE_VALUE
#define GIVE_INTO(type, pointer) return ptsan_retag (result, pointer);
#define TAKE_MAYBE_INTO TAKE_VALUE
#define GIVE_MAYBE_INTO(type, pointer)                                        \
  return retag_if_inside (result, pointer);
#define TAKE_NEW TAKE_VALUE
#define GIVE_NEW(type, x) return ptsan_recover (result);
#define TAKE_OWNED TAKE_VALUE
#define GIVE_OWNED(type, x)                                                   \
  return ptsan_library_object (result, sizeof *result);
#define TAKE_OWNED_TEXT TAKE_VALUE
#define GIVE_OWNED_TEXT(type, x)                                              \
  return ptsan_library_object (result,                                        \
                               result ? strlen (STRIP (result)) + 1 : 0);
#define TAKE_INTO_OR_NEW TAKE_VALUE
#define GIVE_INTO_OR_NEW(type, pointer)                                       \
  return pointer ? ptsan_retag (result, pointer) : ptsan_recover (result);

/* The 32-bit length at LENGTH, or zero if it is not known to be there.  */
PTSAN_INLINE size_t
known_length (const void *length)
{
  size_t room = room_at (length);
  if (room < sizeof (uint32_t) || is_unbounded (room))
    return 0;
  return *(const uint32_t *)ptsan_strip (length);
}

/* Parsing TEXT stopped at the plain address END, having looked at the
   character there.  Check that, and store END with its ID in *PLACE.  */
PTSAN_INLINE void
store_end (struct ptsan_call call, void *place, const void *end,
           const void *text, size_t unit)
{
  check_read (call, text,
              (const char *)end - (const char *)ptsan_strip (text) + unit);
  if (place)
    *(void **)check_write (call, place, sizeof end) = ptsan_retag (end, text);
}

/* APPLY (STEP, A, ITEM) is STEP (A, type, kind, operand), where an ITEM
   without parentheses is a type of kind VALUE.  */
#define APPLY(step, a, item)                                                  \
  INVOKE (step, a, THIRD (PROBE item, SPREAD, AS_VALUE) (item))
#define PROBE(...) ,
#define THIRD(...) THIRD_OF (__VA_ARGS__, )
#define THIRD_OF(first, second, third, ...) third
#define SPREAD(item) SPREAD_OF item
#define SPREAD_OF(...) __VA_ARGS__
#define AS_VALUE(type) type, VALUE,
#define INVOKE(step, ...) step (__VA_ARGS__)

#define TYPE_STEP(a, type, kind, x) type
#define DECLARE_STEP(a, type, kind, x) type a
#define BEFORE_STEP(a, type, kind, x) BEFORE_##kind (a, x)
#define PASS_STEP(a, type, kind, x) PASS_##kind (a, x)
#define AFTER_STEP(a, type, kind, x) AFTER_##kind (a, x)
#define TAKE_STEP(a, type, kind, x) TAKE_##kind (type, x)
#define GIVE_STEP(a, type, kind, x) GIVE_##kind (type, x)

/* Apply STEP to each parameter, with SEP () between them.  */
#define EACH(step, sep, ...)                                                  \
  NINTH (__VA_ARGS__, EACH_8, EACH_7, EACH_6, EACH_5, EACH_4, EACH_3, EACH_2, \
         EACH_1, )                                                            \
  (step, sep, __VA_ARGS__)
#define NINTH(a, b, c, d, e, f, g, h, ninth, ...) ninth
#define EACH_1(step, sep, a) APPLY (step, a1, a)
#define EACH_2(step, sep, a, b)                                               \
  EACH_1 (step, sep, a) sep () APPLY (step, a2, b)
#define EACH_3(step, sep, a, b, c)                                            \
  EACH_2 (step, sep, a, b) sep () APPLY (step, a3, c)
#define EACH_4(step, sep, a, b, c, d)                                         \
  EACH_3 (step, sep, a, b, c) sep () APPLY (step, a4, d)
#define EACH_5(step, sep, a, b, c, d, e)                                      \
  EACH_4 (step, sep, a, b, c, d) sep () APPLY (step, a5, e)
#define EACH_6(step, sep, a, b, c, d, e, f)                                   \
  EACH_5 (step, sep, a, b, c, d, e) sep () APPLY (step, a6, f)
#define EACH_7(step, sep, a, b, c, d, e, f, g)                                \
  EACH_6 (step, sep, a, b, c, d, e, f) sep () APPLY (step, a7, g)
#define EACH_8(step, sep, a, b, c, d, e, f, g, h)                             \
  EACH_7 (step, sep, a, b, c, d, e, f, g) sep () APPLY (step, a8, h)
#define COMMA() ,
#define SPACE()

/* clang-format off */
#define ROW(name, frees, returns, ...)                                        \
  extern APPLY (TYPE_STEP, , returns)                                         \
    row_##name (EACH (DECLARE_STEP, COMMA, __VA_ARGS__)) __asm__ (#name)      \
    DIRECT;                                                                   \
  PTSAN_PUBLIC __typeof__ (row_##name) __ptsan_##name;                        \
  APPLY (TYPE_STEP, , returns)                                                \
  __ptsan_##name (EACH (DECLARE_STEP, COMMA, __VA_ARGS__))                    \
  {                                                                           \
    EACH (BEFORE_STEP, SPACE, __VA_ARGS__)                                    \
    APPLY (TAKE_STEP, , returns)                                              \
      row_##name (EACH (PASS_STEP, COMMA, __VA_ARGS__));                      \
    EACH (AFTER_STEP, SPACE, __VA_ARGS__)                                     \
    APPLY (GIVE_STEP, , returns)                                              \
  }
/* clang-format on */

#define CODE(name, frees)
#define GLIBC_HAS(minor) (__GLIBC_MINOR__ >= (minor))

#endif /* PTSAN_INTERCEPTORS_ROWS_H */
