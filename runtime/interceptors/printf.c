/* Interceptors for the printf family.
   SPDX-License-Identifier: MIT

   The size that snprintf is told is only a limit: what counts is how much it
   would write.  Output stops at the end of the object, and the report
   follows if there was more.  */

#include "format-rows.h"
#include "text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* How many characters swprintf stored, given its RESULT and LIMIT.  */
static size_t
wide_output (int result, size_t limit)
{
  if (result >= 0)
    return (size_t)result + 1;
  return errno == EILSEQ ? 0 : limit;
}

/* The same for __swprintf_chk, which aborts if its limit, A2, is above the
   capacity, A4.  */
#define FORTIFIED_WIDE_OUTPUT (wchar_t *, FORTIFIED, )
#define BEFORE_FORTIFIED(a, x)                                                \
  BEFORE_WRITE (a, ELEMENTS (wchar_t, a2 > a4 ? a2 : 0))
#define PASS_FORTIFIED PASS_FILL
#define AFTER_FORTIFIED(a, x)                                                 \
  AFTER_FILL (a, ELEMENTS (wchar_t, wide_output (result, a2)))

#include "printf.def"

DECLARE_REAL (int, vsprintf, char *, const char *, va_list);
DECLARE_REAL (int, vsnprintf, char *, size_t, const char *, va_list);
DECLARE_REAL (int, __vsprintf_chk, char *, int, size_t, const char *, va_list);
DECLARE_REAL (int, __vsnprintf_chk, char *, size_t, int, size_t, const char *,
              va_list);
DECLARE_REAL (void, error, int, int, const char *, ...);
DECLARE_REAL (void, error_at_line, int, int, const char *, unsigned,
              const char *, ...);

/* The FLAG of a caller that is not fortified.  */
#define UNFORTIFIED (-1)

/* Do as vsnprintf, with the strictness FLAG, on plain pointers.  */
PTSAN_INLINE int
print_plain (char *to, size_t limit, int flag, const char *format,
             va_list list)
{
  if (flag == UNFORTIFIED)
    return real_vsnprintf (to, limit, format, list);
  return real___vsnprintf_chk (to, limit, flag, limit, format, list);
}

/* Do as __vsnprintf_chk.  LIST is plain.  */
static int
print_limited (struct ptsan_call call, char *to, size_t limit, int flag,
               size_t capacity, const char *format, va_list list)
{
  if (PTSAN_UNLIKELY (limit > capacity))
    {
      check_write (call, to, limit);
      __chk_fail ();
    }
  struct ptsan_arguments arguments;
  begin_arguments (&arguments, list);
  format = check_string (call, format);
  ptsan_before_print (call, &arguments, format, 1);

  size_t room = room_at (to);
  int length = print_plain (
      STRIP (to), is_unbounded (room) ? limit : min_size (limit, room), flag,
      format, arguments.list);
  end_arguments (&arguments);
  if (length >= 0)
    check_write (call, to, min_size ((size_t)length + 1, limit));
  return length;
}

/* Do as __vsprintf_chk.  LIST is plain.  */
static int
print_unlimited (struct ptsan_call call, char *to, int flag, size_t capacity,
                 const char *format, va_list list)
{
  size_t room = min_size (room_at (to), capacity);
  struct ptsan_arguments arguments;
  begin_arguments (&arguments, list);
  arguments.output = (uintptr_t)STRIP (to);
  arguments.output_size = room;
  format = check_string (call, format);
  ptsan_before_print (call, &arguments, format, 1);

  /* Programs rely on sprintf (s, "%s...", s), which snprintf would spoil, so
     such output is measured first.  */
  bool bounded = !is_unbounded (room);
  bool written = bounded && !arguments.overlaps;
  int length = 0;
  if (bounded)
    length = print_plain (STRIP (to), written ? room : 0, flag, format,
                          arguments.list);
  if (bounded && length >= 0 && (size_t)length >= room)
    {
      check_write (call, to, (size_t)length + 1);
      written = false;
    }
  if (!written && flag == UNFORTIFIED)
    length = real_vsprintf (STRIP (to), format, arguments.start);
  else if (!written)
    length = real___vsprintf_chk (STRIP (to), flag, capacity, format,
                                  arguments.start);
  end_arguments (&arguments);
  return length;
}

/* Define NAME and VNAME with these parameters, of which the last is FORMAT.
   Both return RESULT, an expression that takes the arguments from LIST.  */
#define STRING_PRINTERS(name, vname, result, ...)                             \
  INTERCEPTOR (int, vname, __VA_ARGS__, va_list tagged_list)                  \
  {                                                                           \
    va_list list;                                                             \
    va_copy (list, PLAIN_VA_LIST (tagged_list));                              \
    require_id (CALL, to, 1, true);                                           \
    int length = result;                                                      \
    va_end (list);                                                            \
    return length;                                                            \
  }                                                                           \
  INTERCEPTOR (int, name, __VA_ARGS__, ...)                                   \
  {                                                                           \
    va_list list;                                                             \
    va_start (list, format);                                                  \
    require_id (CALL, to, 1, true);                                           \
    int length = result;                                                      \
    va_end (list);                                                            \
    return length;                                                            \
  }

STRING_PRINTERS (sprintf, vsprintf,
                 print_unlimited (CALL, to, UNFORTIFIED, SIZE_MAX, format,
                                  list),
                 char *to, const char *format)
STRING_PRINTERS (__sprintf_chk, __vsprintf_chk,
                 print_unlimited (CALL, to, flag, capacity, format, list),
                 char *to, int flag, size_t capacity, const char *format)
STRING_PRINTERS (snprintf, vsnprintf,
                 print_limited (CALL, to, limit, UNFORTIFIED, SIZE_MAX, format,
                                list),
                 char *to, size_t limit, const char *format)
STRING_PRINTERS (__snprintf_chk, __vsnprintf_chk,
                 print_limited (CALL, to, limit, flag, capacity, format, list),
                 char *to, size_t limit, int flag, size_t capacity,
                 const char *format)

/* The error functions have no va_list forms, so their message is formatted
   here.  A short one needs no memory, which may be what has run out.  */
struct message
{
  char *allocated;
  char buffer[512];
};

static const char *
format_message (struct ptsan_call call, struct message *message,
                const char *format, va_list list)
{
  int saved_errno = errno;
  message->allocated = NULL;
  message->buffer[0] = '\0';
  int length = print_limited (call, message->buffer, sizeof message->buffer,
                              UNFORTIFIED, SIZE_MAX, format, list);
  if (length >= (int)sizeof message->buffer)
    message->allocated = malloc ((size_t)length + 1);
  errno = saved_errno;
  if (!message->allocated)
    return message->buffer;
  print_limited (call, message->allocated, (size_t)length + 1, UNFORTIFIED,
                 SIZE_MAX, format, list);
  return STRIP (message->allocated);
}

INTERCEPTOR (void, error, int status, int number, const char *format, ...)
{
  struct message message;
  va_list list;
  va_start (list, format);
  real_error (status, number, "%s",
              format_message (CALL, &message, format, list));
  va_end (list);
  free (message.allocated);
}

INTERCEPTOR (void, error_at_line, int status, int number, const char *file,
             unsigned line, const char *format, ...)
{
  struct message message;
  va_list list;
  va_start (list, format);
  real_error_at_line (status, number, check_string (CALL, file), line, "%s",
                      format_message (CALL, &message, format, list));
  va_end (list);
  free (message.allocated);
}
