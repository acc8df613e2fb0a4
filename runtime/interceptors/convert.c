/* Interceptors for conversions of numbers and of character sets.
   SPDX-License-Identifier: MIT  */

#include "rows.h"
#include "text.h"

#include <iconv.h>
#include <limits.h>

#include "convert.def"

/* Numbers.  A number needs no terminator, so long as something ends it.  */

static long
parse_decimal (struct ptsan_call call, const char *text)
{
  void *end;
  long value = row_strtol (check_read (call, text, 1), &end, 10);
  store_end (call, NULL, end, text, 1);
  return value;
}

INTERCEPTOR (int, atoi, const char *text)
{
  return (int)parse_decimal (CALL, text);
}

INTERCEPTOR (long, atol, const char *text)
{
  return parse_decimal (CALL, text);
}

INTERCEPTOR (long long, atoll, const char *text)
{
  return parse_decimal (CALL, text);
}

INTERCEPTOR (double, atof, const char *text)
{
  void *end;
  double value = row_strtod (check_read (CALL, text, 1), &end);
  store_end (CALL, NULL, end, text, 1);
  return value;
}

/* Multibyte and wide strings.  */

enum direction
{
  TO_WIDE,
  TO_MULTIBYTE
};

/* Do as mbsnrtowcs or wcsnrtombs, where SOURCE is the plain address of a
   tagged pointer and STATE is plain.  CAPACITY is as in text.h.  */
static size_t
convert (struct ptsan_call call, enum direction direction, void *to,
         void *source, size_t source_limit, size_t limit, mbstate_t *state,
         size_t capacity)
{
  size_t from_unit = direction == TO_WIDE ? 1 : sizeof (wchar_t);
  size_t to_unit = direction == TO_WIDE ? sizeof (wchar_t) : 1;
  if (limit > capacity)
    {
      check_write (call, to, ptsan_array_size (limit, to_unit));
      __chk_fail ();
    }

  /* Each character of output takes at least one of input, or the reverse,
     so only this much is sure to be read.  */
  const void *from = *(const void **)source;
  size_t certain = direction == TO_WIDE ? limit : limit / MB_LEN_MAX;
  union
  {
    const void *any;
    const char *narrow;
    const wchar_t *wide;
  } next = { ptsan_check_text (
      call, from, min_size (source_limit, to ? certain : SIZE_MAX),
      from_unit) };

  source_limit = min_size (source_limit, NO_LIMIT);
  size_t count = direction == TO_WIDE
                     ? mbsnrtowcs (ptsan_strip (to), &next.narrow,
                                   source_limit, limit, state)
                     : wcsnrtombs (ptsan_strip (to), &next.wide, source_limit,
                                   limit, state);
  if (count != (size_t)-1)
    check_write (call, to, (count + !next.any) * to_unit);
  *(const void **)source = ptsan_retag (next.any, from);
  return count;
}

/* Define NAME and its fortified form, which convert a whole string.  */
#define WHOLE_CONVERSION(name, direction)                                     \
  INTERCEPTOR (size_t, name, void *to, const void *from, size_t limit)        \
  {                                                                           \
    return convert (CALL, direction, to, &from, SIZE_MAX, limit,              \
                    &(mbstate_t){ 0 }, SIZE_MAX);                             \
  }                                                                           \
  INTERCEPTOR (size_t, __##name##_chk, void *to, const void *from,            \
               size_t limit, size_t capacity)                                 \
  {                                                                           \
    return convert (CALL, direction, to, &from, SIZE_MAX, limit,              \
                    &(mbstate_t){ 0 }, capacity);                             \
  }

/* Define NAME and its fortified form, which can be resumed.  The further
   arguments are the parameters between the source and the state.  */
#define RESUMABLE_CONVERSION(name, direction, source_limit, ...)              \
  INTERCEPTOR (size_t, name, void *to, void **source, __VA_ARGS__,            \
               mbstate_t *state)                                              \
  {                                                                           \
    return convert (CALL, direction, to,                                      \
                    check_write (CALL, source, sizeof *source), source_limit, \
                    limit, check_write (CALL, state, sizeof *state),          \
                    SIZE_MAX);                                                \
  }                                                                           \
  INTERCEPTOR (size_t, __##name##_chk, void *to, void **source, __VA_ARGS__,  \
               mbstate_t *state, size_t capacity)                             \
  {                                                                           \
    return convert (CALL, direction, to,                                      \
                    check_write (CALL, source, sizeof *source), source_limit, \
                    limit, check_write (CALL, state, sizeof *state),          \
                    capacity);                                                \
  }

WHOLE_CONVERSION (mbstowcs, TO_WIDE)
WHOLE_CONVERSION (wcstombs, TO_MULTIBYTE)
RESUMABLE_CONVERSION (mbsrtowcs, TO_WIDE, SIZE_MAX, size_t limit)
RESUMABLE_CONVERSION (wcsrtombs, TO_MULTIBYTE, SIZE_MAX, size_t limit)
RESUMABLE_CONVERSION (mbsnrtowcs, TO_WIDE, count, size_t count, size_t limit)
RESUMABLE_CONVERSION (wcsnrtombs, TO_MULTIBYTE, count, size_t count,
                      size_t limit)

/* The output's size is only a limit, so what was written is checked.  */
INTERCEPTOR (size_t, iconv, iconv_t converter, char **in, size_t *in_left,
             char **out, size_t *out_left)
{
  in = check_write (CALL, in, sizeof *in);
  out = check_write (CALL, out, sizeof *out);
  in_left = check_write (CALL, in_left, sizeof *in_left);
  out_left = check_write (CALL, out_left, sizeof *out_left);
  char *from = in ? *in : NULL;
  char *to = out ? *out : NULL;
  char *next_in = from ? check_read (CALL, from, *in_left) : NULL;
  char *next_out = STRIP (to);

  size_t result = iconv (plain_value (converter), in ? &next_in : NULL,
                         in_left, out ? &next_out : NULL, out_left);
  if (from)
    *in = ptsan_retag (next_in, from);
  if (to)
    {
      check_write (CALL, to, next_out - STRIP (to));
      *out = ptsan_retag (next_out, to);
    }
  return result;
}
