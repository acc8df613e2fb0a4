/* The variable arguments of the printf and scanf families.
   SPDX-License-Identifier: MIT

   The pointers among them are stripped where they lie and put back after the
   call, so that the caller can use its va_list again.  Nothing is copied, and
   arguments that cannot be understood reach the library as they were.  */

#ifndef PTSAN_INTERCEPTORS_ARGUMENTS_H
#define PTSAN_INTERCEPTORS_ARGUMENTS_H

#include "check.h"

#include <stdarg.h>

#if defined __x86_64__
#include "va-list-x86_64.h"
#elif defined __aarch64__
#include "va-list-aarch64.h"
#else
#error "the layout of this target's va_list is not described"
#endif

/* Further pointers than this many stay plain after the call.  */
#define MAX_RESTORED_POINTERS 32

struct ptsan_arguments
{
  va_list list;  /* For the library function to consume.  */
  va_list start; /* Stays at the first argument.  */

  /* If a printed string starts in these plain bytes, OVERLAPS is set.  */
  uintptr_t output;
  size_t output_size;
  bool overlaps;

  unsigned count;
  struct
  {
    void **slot;
    void *value;
  } stripped[MAX_RESTORED_POINTERS];
};

/* The list that an interceptor on this thread has prepared and is passing
   to the library, which an interposed function need not prepare again.  */
extern _Thread_local const struct ptsan_arguments *ptsan_prepared_arguments;

/* Begin to work on the arguments in the plain LIST.  */
PTSAN_INLINE void
begin_arguments (struct ptsan_arguments *arguments, va_list list)
{
  va_copy (arguments->list, list);
  va_copy (arguments->start, list);
  arguments->output = 0;
  arguments->output_size = 0;
  arguments->overlaps = false;
  arguments->count = 0;
}

/* Replace the pointer in SLOT by PLAIN until end_arguments.  */
PTSAN_INLINE void
replace_argument (struct ptsan_arguments *arguments, void **slot, void *plain)
{
  if (*slot != plain && arguments->count < MAX_RESTORED_POINTERS)
    {
      arguments->stripped[arguments->count].slot = slot;
      arguments->stripped[arguments->count++].value = *slot;
    }
  *slot = plain;
}

PTSAN_INLINE void
end_arguments (struct ptsan_arguments *arguments)
{
  ptsan_prepared_arguments = NULL;
  for (unsigned i = 0; i < arguments->count; i++)
    *arguments->stripped[i].slot = arguments->stripped[i].value;
}

/* A position in a plain format string with characters of UNIT bytes.  */
struct format_cursor
{
  const char *at;
  size_t unit;
};

PTSAN_INLINE wchar_t
peek (const struct format_cursor *cursor)
{
  return cursor->unit == 1 ? *cursor->at : *(const wchar_t *)cursor->at;
}

PTSAN_INLINE void
advance (struct format_cursor *cursor)
{
  cursor->at += cursor->unit;
}

/* Skip the next character if it is WANTED, and say whether it was.  */
PTSAN_INLINE bool
take (struct format_cursor *cursor, wchar_t wanted)
{
  if (peek (cursor) != wanted)
    return false;
  advance (cursor);
  return true;
}

/* Move past the next percent sign, or return false if there is none.  */
PTSAN_INLINE bool
take_through_percent (struct format_cursor *cursor)
{
  while (peek (cursor) && peek (cursor) != '%')
    advance (cursor);
  return take (cursor, '%');
}

/* Read a decimal number, which is zero if absent.  */
PTSAN_INLINE unsigned
take_number (struct format_cursor *cursor)
{
  unsigned number = 0;
  for (; peek (cursor) >= '0' && peek (cursor) <= '9'; advance (cursor))
    number = number * 10 + (peek (cursor) - '0');
  return number;
}

/* Read "N$" and return N, or return zero if that does not come next.  */
PTSAN_INLINE unsigned
take_position (struct format_cursor *cursor)
{
  struct format_cursor after = *cursor;
  unsigned position = take_number (&after);
  if (!position || !take (&after, '$'))
    return 0;
  *cursor = after;
  return position;
}

/* What a length modifier says.  */
struct format_length
{
  uint8_t integer_size;
  bool is_long_double;
};

PTSAN_INLINE struct format_length
take_length (struct format_cursor *cursor)
{
  wchar_t letter = peek (cursor);
  switch (letter)
    {
    case 'h':
      advance (cursor);
      return (struct format_length){ take (cursor, 'h') ? 1 : 2, false };
    case 'l':
      advance (cursor);
      return (struct format_length){ 8, take (cursor, 'l') };
    case 'L':
    case 'q':
    case 'j':
    case 't':
    case 'z':
    case 'Z':
      advance (cursor);
      return (struct format_length){ 8, letter == 'L' || letter == 'q' };
    case 'w':
      {
        advance (cursor);
        bool is_fast = take (cursor, 'f');
        unsigned bits = take_number (cursor);
        return (struct format_length){ is_fast && bits > 8 ? 8 : bits / 8,
                                       false };
      }
    default:
      return (struct format_length){ sizeof (int), false };
    }
}

/* Check and strip the pointers that the printf format FORMAT will use.  */
void ptsan_before_print (struct ptsan_call call,
                         struct ptsan_arguments *arguments, const void *format,
                         size_t unit);

/* Strip the pointers that the scanf format FORMAT may use.  */
void ptsan_before_scan (struct ptsan_arguments *arguments, const void *format,
                        size_t unit);

/* After end_arguments, check what a scanf function stored in making
   ASSIGNED assignments, and give IDs to the pointers among that.  */
void ptsan_after_scan (struct ptsan_call call,
                       struct ptsan_arguments *arguments, const void *format,
                       size_t unit, int assigned);

#endif /* PTSAN_INTERCEPTORS_ARGUMENTS_H */
