/* Find, check and strip the pointers that a printf format uses.
   SPDX-License-Identifier: MIT  */

#include "arguments.h"

#include <limits.h>
#include <stdlib.h>

_Thread_local const struct ptsan_arguments *ptsan_prepared_arguments;

/* What a conversion does with its argument.  */
enum use
{
  USE_WORD,
  USE_DOUBLE,
  USE_LONG_DOUBLE,
  USE_STRING,
  USE_WIDE_STRING,
  USE_ADDRESS,
  USE_COUNT,
  USE_NOTHING,
  USE_UNKNOWN
};

/* An argument is named by its position, counting from one, or by these.  */
enum
{
  NO_ARGUMENT = -1,
  NEXT_ARGUMENT = 0
};

struct conversion
{
  enum use use;
  int value_from, width_from, precision_from;
  int precision;     /* Negative if there is none.  */
  size_t count_size; /* The size of what %n stores.  */
};

PTSAN_INLINE enum use
use_of (wchar_t letter, struct format_length length)
{
  /* clang-format off */
  switch (letter)
    {
    case 'b': case 'B': case 'c': case 'C': case 'd': case 'i': case 'o':
    case 'u': case 'x': case 'X':
      return USE_WORD;
    case 'a': case 'A': case 'e': case 'E': case 'f': case 'F': case 'g':
    case 'G':
      return length.is_long_double ? USE_LONG_DOUBLE : USE_DOUBLE;
    case 's':
      return length.integer_size == 8 ? USE_WIDE_STRING : USE_STRING;
    case 'S':
      return USE_WIDE_STRING;
    case 'p':
      return USE_ADDRESS;
    case 'n':
      return USE_COUNT;
    case 'm': case '%':
      return USE_NOTHING;
    default:
      return USE_UNKNOWN;
    }
  /* clang-format on */
}

PTSAN_INLINE bool
is_flag (wchar_t c)
{
  return c == '-' || c == '+' || c == ' ' || c == '#' || c == '0' || c == '\''
         || c == 'I';
}

/* Parse the next conversion.  Return false at the end, or at one that the
   program may have registered, whose arguments are unknown.  */
PTSAN_INLINE bool
next_conversion (struct format_cursor *cursor, struct conversion *conversion)
{
  if (!take_through_percent (cursor))
    return false;
  conversion->value_from = take_position (cursor);
  conversion->width_from = conversion->precision_from = NO_ARGUMENT;
  conversion->precision = -1;

  while (is_flag (peek (cursor)))
    advance (cursor);
  if (take (cursor, '*'))
    conversion->width_from = take_position (cursor);
  else
    take_number (cursor);
  if (take (cursor, '.'))
    {
      if (take (cursor, '*'))
        conversion->precision_from = take_position (cursor);
      else
        conversion->precision = take_number (cursor);
    }

  struct format_length length = take_length (cursor);
  conversion->count_size = length.integer_size;
  conversion->use = use_of (peek (cursor), length);
  if (conversion->use == USE_NOTHING)
    conversion->value_from = NO_ARGUMENT;
  advance (cursor);
  return conversion->use != USE_UNKNOWN;
}

/* Consume an argument of this USE, and return its slot if it is a word.  */
PTSAN_INLINE void **
consume (va_list *list, enum use use)
{
  if (use == USE_DOUBLE)
    (void)va_arg (*list, double);
  else if (use == USE_LONG_DOUBLE)
    (void)va_arg (*list, long double);
  else
    return next_word_slot (list);
  return NULL;
}

/* Check what CONVERSION will do through POINTER, its argument.  Return the
   value that the library should get.  */
PTSAN_INLINE void *
check_argument (struct ptsan_call call, struct ptsan_arguments *arguments,
                const struct conversion *conversion, void *pointer)
{
  size_t limit
      = conversion->precision < 0 ? SIZE_MAX : (size_t)conversion->precision;
  switch (conversion->use)
    {
    case USE_STRING:
      if ((uintptr_t)ptsan_strip (pointer) - arguments->output
          < arguments->output_size)
        arguments->overlaps = true;
      return ptsan_check_text (call, pointer, limit, 1);
    case USE_WIDE_STRING:
      /* A precision may count the bytes that come out.  */
      return ptsan_check_text (call, pointer, limit / MB_CUR_MAX,
                               sizeof (wchar_t));
    case USE_COUNT:
      return check_write (call, pointer, conversion->count_size);
    case USE_ADDRESS:
      return plain_value (pointer);
    default:
      return pointer;
    }
}

/* Give every argument of CONVERSION a position, where *LAST is the last one
   that was given implicitly.  Return the highest.  */
static int
number_arguments (struct conversion *conversion, int *last)
{
  int *positions[] = { &conversion->width_from, &conversion->precision_from,
                       &conversion->value_from };
  int highest = 0;
  for (size_t i = 0; i < sizeof positions / sizeof *positions; i++)
    {
      if (*positions[i] == NEXT_ARGUMENT)
        *positions[i] = ++*last;
      if (*positions[i] > highest)
        highest = *positions[i];
    }
  return highest;
}

/* Fill SLOTS[1] to SLOTS[COUNT] with the places of FORMAT's arguments, or
   null for those that are not words.  */
static void
locate_arguments (struct ptsan_arguments *arguments,
                  struct format_cursor format, int count, void ***slots)
{
  uint8_t uses[count + 1];
  memset (uses, USE_WORD, sizeof uses);
  struct conversion conversion;
  for (int last = 0; next_conversion (&format, &conversion);)
    {
      number_arguments (&conversion, &last);
      if (conversion.value_from > 0)
        uses[conversion.value_from] = conversion.use;
    }

  va_list list;
  va_copy (list, arguments->start);
  for (int i = 1; i <= count; i++)
    slots[i] = consume (&list, uses[i]);
  va_end (list);
}

/* Do as ptsan_before_print for a FORMAT that names positions.  */
static void __attribute__ ((noinline))
before_positional (struct ptsan_call call, struct ptsan_arguments *arguments,
                   struct format_cursor format)
{
  struct conversion conversion;
  struct format_cursor cursor = format;
  int count = 0;
  for (int last = 0; next_conversion (&cursor, &conversion);)
    {
      int highest = number_arguments (&conversion, &last);
      if (highest > count)
        count = highest;
    }
  if (count > NL_ARGMAX)
    return;

  void **slots[count + 1];
  locate_arguments (arguments, format, count, slots);
  for (int last = 0; next_conversion (&format, &conversion);)
    {
      number_arguments (&conversion, &last);
      if (conversion.precision_from > 0 && slots[conversion.precision_from])
        conversion.precision = (intptr_t)*slots[conversion.precision_from];
      if (conversion.value_from > 0 && slots[conversion.value_from])
        {
          void **slot = slots[conversion.value_from];
          replace_argument (
              arguments, slot,
              check_argument (call, arguments, &conversion, *slot));
        }
    }
}

/* Do as ptsan_before_print, consuming *LIST, a copy of the arguments.  */
PTSAN_INLINE void
before_print (struct ptsan_call call, struct ptsan_arguments *arguments,
              va_list *list, struct format_cursor format)
{
  struct conversion conversion;
  for (struct format_cursor cursor = format;
       next_conversion (&cursor, &conversion);)
    {
      if (PTSAN_UNLIKELY (conversion.value_from > 0
                          || conversion.width_from > 0
                          || conversion.precision_from > 0))
        {
          before_positional (call, arguments, format);
          break;
        }
      if (conversion.width_from == NEXT_ARGUMENT)
        (void)va_arg (*list, int);
      if (conversion.precision_from == NEXT_ARGUMENT)
        conversion.precision = va_arg (*list, int);
      if (conversion.value_from != NEXT_ARGUMENT)
        continue;

      void **slot = consume (list, conversion.use);
      if (slot && conversion.use != USE_WORD)
        replace_argument (
            arguments, slot,
            check_argument (call, arguments, &conversion, *slot));
    }
}

void
ptsan_before_print (struct ptsan_call call, struct ptsan_arguments *arguments,
                    const void *format, size_t unit)
{
  const char *plain = ptsan_strip (format);
  va_list list;
  va_copy (list, arguments->start);
  if (plain && unit == 1)
    before_print (call, arguments, &list, (struct format_cursor){ plain, 1 });
  else if (plain)
    before_print (call, arguments, &list,
                  (struct format_cursor){ plain, sizeof (wchar_t) });
  va_end (list);
  ptsan_prepared_arguments = arguments;
}
