/* Find, strip and check the pointers that a scanf format uses.
   SPDX-License-Identifier: MIT

   How much is stored depends on the input, so the checks follow the call.  */

#include "arguments.h"

#include <limits.h>

/* What a conversion stores through its argument.  */
enum store
{
  STORE_NOTHING,
  STORE_FIXED,  /* SIZE bytes.  */
  STORE_COUNT,  /* The same, but the result of scanf leaves it out.  */
  STORE_STRING, /* A string whose characters have SIZE bytes.  */
  STORE_POINTER,
  STORE_UNKNOWN
};

struct conversion
{
  enum store store;
  size_t size;
  unsigned position; /* Of the argument, counting from one.  */
};

/* Skip the rest of a "%[" conversion.  */
static void
skip_set (struct format_cursor *cursor)
{
  take (cursor, '^');
  take (cursor, ']');
  while (peek (cursor) && !take (cursor, ']'))
    advance (cursor);
}

/* Fill in what the conversion with this LETTER, LENGTH and WIDTH stores.  */
static void
classify (struct conversion *conversion, wchar_t letter,
          struct format_length length, size_t width)
{
  bool is_long = length.integer_size == 8;
  size_t unit
      = is_long || letter == 'S' || letter == 'C' ? sizeof (wchar_t) : 1;
  conversion->store = letter == 'n' ? STORE_COUNT : STORE_FIXED;

  /* clang-format off */
  switch (letter)
    {
    case 'b': case 'd': case 'i': case 'n': case 'o': case 'u': case 'x':
    case 'X':
      conversion->size = length.integer_size;
      break;
    case 'a': case 'A': case 'e': case 'E': case 'f': case 'F': case 'g':
    case 'G':
      conversion->size = length.is_long_double ? sizeof (long double)
                         : is_long             ? sizeof (double)
                                               : sizeof (float);
      break;
    case 'c': case 'C':
      conversion->size = (width ? width : 1) * unit;
      break;
    case 's': case 'S': case '[':
      conversion->store = STORE_STRING;
      conversion->size = unit;
      break;
    default:
      conversion->store = letter == 'p'   ? STORE_POINTER
                          : letter == '%' ? STORE_NOTHING
                                          : STORE_UNKNOWN;
    }
  /* clang-format on */
}

/* Parse the next conversion, where *LAST is the last position that was given
   implicitly.  Return false where scanf would stop.  */
static bool
next_conversion (struct format_cursor *cursor, struct conversion *conversion,
                 unsigned *last)
{
  if (!take_through_percent (cursor))
    return false;
  conversion->position = take_position (cursor);
  bool suppressed = false;
  for (;;)
    if (take (cursor, '*'))
      suppressed = true;
    else if (!take (cursor, '\'') && !take (cursor, 'I'))
      break;
  unsigned width = take_number (cursor);
  bool allocates = take (cursor, 'm');
  struct format_length length = take_length (cursor);

  wchar_t letter = peek (cursor);
  classify (conversion, letter, length, width);
  if (conversion->store == STORE_UNKNOWN)
    return false;
  advance (cursor);
  if (letter == '[')
    skip_set (cursor);

  if (allocates)
    conversion->store = STORE_POINTER;
  if (suppressed)
    conversion->store = STORE_NOTHING;
  if (conversion->store != STORE_NOTHING && !conversion->position)
    conversion->position = ++*last;
  return conversion->position <= NL_ARGMAX;
}

/* Where the argument at POSITION lies.  All arguments are pointers.  */
static void **
slot_at (struct ptsan_arguments *arguments, unsigned position)
{
  va_list list;
  va_copy (list, arguments->start);
  while (--position)
    next_word_slot (&list);
  void **slot = next_word_slot (&list);
  va_end (list);
  return slot;
}

void
ptsan_before_scan (struct ptsan_arguments *arguments, const void *format,
                   size_t unit)
{
  struct format_cursor cursor = { ptsan_strip (format), unit };
  struct conversion conversion;
  unsigned last = 0;
  while (format && next_conversion (&cursor, &conversion, &last))
    if (conversion.store != STORE_NOTHING)
      {
        void **slot = slot_at (arguments, conversion.position);
        replace_argument (arguments, slot, plain_value (*slot));
      }
}

void
ptsan_after_scan (struct ptsan_call call, struct ptsan_arguments *arguments,
                  const void *format, size_t unit, int assigned)
{
  struct format_cursor cursor = { ptsan_strip (format), unit };
  struct conversion conversion;
  unsigned last = 0;
  while (assigned >= 0 && next_conversion (&cursor, &conversion, &last))
    {
      if (conversion.store == STORE_NOTHING)
        continue;
      if (conversion.store != STORE_COUNT && assigned-- == 0)
        break;

      const void *target = *slot_at (arguments, conversion.position);
      if (conversion.store == STORE_STRING)
        ptsan_check_stored_text (call, target, conversion.size);
      else if (conversion.store == STORE_POINTER)
        {
          void **place = check_write (call, target, sizeof *place);
          *place = ptsan_recover (*place);
        }
      else
        check_write (call, target, conversion.size);
    }
}
