/* Interceptors for functions on strings.
   SPDX-License-Identifier: MIT

   The hot ones scan their arguments once: they either bound the real
   function by the room in the object, or check after a call that only
   reads.  */

#include "rows.h"
#include "text.h"

#include <locale.h>
#include <strings.h>

#include "string.def"

INTERCEPTOR (size_t, strlen, const char *string)
{
  return checked_length (CALL, string, NO_LIMIT, 1);
}

INTERCEPTOR (size_t, strnlen, const char *string, size_t limit)
{
  return checked_length (CALL, string, limit, 1);
}

/* Copying.  */

INTERCEPTOR (char *, strcpy, char *to, const char *from)
{
  copy_text (CALL, to, 0, from, NO_LIMIT, SIZE_MAX, 1);
  return to;
}

INTERCEPTOR (char *, __strcpy_chk, char *to, const char *from, size_t capacity)
{
  copy_text (CALL, to, 0, from, NO_LIMIT, capacity, 1);
  return to;
}

INTERCEPTOR (char *, stpcpy, char *to, const char *from)
{
  return to + copy_text (CALL, to, 0, from, NO_LIMIT, SIZE_MAX, 1);
}

INTERCEPTOR_ALIAS (__stpcpy, stpcpy);

INTERCEPTOR (char *, __stpcpy_chk, char *to, const char *from, size_t capacity)
{
  return to + copy_text (CALL, to, 0, from, NO_LIMIT, capacity, 1);
}

INTERCEPTOR (char *, strcat, char *to, const char *from)
{
  return append_text (CALL, to, from, NO_LIMIT, SIZE_MAX, 1);
}

INTERCEPTOR (char *, __strcat_chk, char *to, const char *from, size_t capacity)
{
  return append_text (CALL, to, from, NO_LIMIT, capacity, 1);
}

INTERCEPTOR (char *, strncat, char *to, const char *from, size_t limit)
{
  return append_text (CALL, to, from, limit, SIZE_MAX, 1);
}

INTERCEPTOR (char *, __strncat_chk, char *to, const char *from, size_t limit,
             size_t capacity)
{
  return append_text (CALL, to, from, limit, capacity, 1);
}

/* These do not call their namesakes, which are in libbsd before glibc
   2.38.  */

INTERCEPTOR (size_t, strlcpy, char *to, const char *from, size_t size)
{
  return copy_truncating (CALL, to, from, size, false, SIZE_MAX, 1);
}

INTERCEPTOR (size_t, __strlcpy_chk, char *to, const char *from, size_t size,
             size_t capacity)
{
  return copy_truncating (CALL, to, from, size, false, capacity, 1);
}

INTERCEPTOR (size_t, strlcat, char *to, const char *from, size_t size)
{
  return copy_truncating (CALL, to, from, size, true, SIZE_MAX, 1);
}

INTERCEPTOR (size_t, __strlcat_chk, char *to, const char *from, size_t size,
             size_t capacity)
{
  return copy_truncating (CALL, to, from, size, true, capacity, 1);
}

/* Comparing.  */

/* Most comparisons end within a few characters, and need no call.  Return
   whether that of A and B ends within the first word, inside both objects and
   before LIMIT; if so, set *ORDER.  */
PTSAN_INLINE bool
compare_briefly (const char *a, const char *b, size_t limit, int *order)
{
  const uint64_t ones = 0x0101010101010101, page = 0x1000;
  size_t count = min_size (
      min_size (ptsan_room_in_table (a), ptsan_room_in_table (b)), limit);
  const unsigned char *left = ptsan_strip (a), *right = ptsan_strip (b);
  size_t i = 0;

  /* The next page may be missing, even inside a mapping's bounds.  */
  if (count >= sizeof ones && (uintptr_t)left % page <= page - sizeof ones
      && (uintptr_t)right % page <= page - sizeof ones)
    {
      uint64_t word = *(const ptsan_unaligned64 *)left;
      uint64_t stops = (word ^ *(const ptsan_unaligned64 *)right)
                       | ((word - ones) & ~word & ones << 7);
      if (!stops)
        return false;
      i = __builtin_ctzl (stops) / 8;
    }
  else
    for (count = min_size (count, sizeof ones);; i++)
      {
        if (i == count)
          return false;
        if (left[i] != right[i] || !left[i])
          break;
      }
  *order = left[i] - right[i];
  return true;
}

static PTSAN_NOINLINE int
compare_at_length (const char *a, const char *b, size_t limit,
                   struct ptsan_call call)
{
  // cppcheck-suppress sizeofDivisionMemfunc
  RETURN_COMPARISON (call, strncmp, a, b, limit);
}

INTERCEPTOR (int, strcmp, const char *a, const char *b)
{
  int order;
  return compare_briefly (a, b, NO_LIMIT, &order)
             ? order
             : compare_at_length (a, b, NO_LIMIT, CALL);
}

INTERCEPTOR (int, strncmp, const char *a, const char *b, size_t limit)
{
  int order;
  return compare_briefly (a, b, limit, &order)
             ? order
             : compare_at_length (a, b, limit, CALL);
}

INTERCEPTOR (int, strcasecmp, const char *a, const char *b)
{
  RETURN_COMPARISON (CALL, strncasecmp, a, b, NO_LIMIT);
}

INTERCEPTOR (int, strncasecmp, const char *a, const char *b, size_t limit)
{
  RETURN_COMPARISON (CALL, strncasecmp, a, b, limit);
}

INTERCEPTOR (int, strcasecmp_l, const char *a, const char *b, locale_t locale)
{
  RETURN_COMPARISON (CALL, strncasecmp_l, a, b, NO_LIMIT,
                     plain_value (locale));
}

INTERCEPTOR (int, strncasecmp_l, const char *a, const char *b, size_t limit,
             locale_t locale)
{
  RETURN_COMPARISON (CALL, strncasecmp_l, a, b, limit, plain_value (locale));
}

/* Searching.  The first character is checked beforehand, because a dead
   object may no longer be mapped.  */

INTERCEPTOR (char *, strchr, const char *string, int wanted)
{
  const char *stop = strchrnul (check_read (CALL, string, 1), wanted);
  char *found = searched_to (CALL, string, stop, 1);
  return *stop == (char)wanted ? found : NULL;
}

INTERCEPTOR_ALIAS (index, strchr);

INTERCEPTOR (char *, strchrnul, const char *string, int wanted)
{
  const char *stop = strchrnul (check_read (CALL, string, 1), wanted);
  return searched_to (CALL, string, stop, 1);
}

/* Return STRING past its leading characters that are in SET, or not in it
   unless INSIDE.  */
PTSAN_INLINE char *
skip_span (struct ptsan_call call, const char *string, const char *set,
           bool inside)
{
  const char *plain = check_read (call, string, 1);
  set = check_string (call, set);
  size_t length = inside ? strspn (plain, set) : strcspn (plain, set);
  return searched_to (call, string, plain + length, 1);
}

INTERCEPTOR (size_t, strspn, const char *string, const char *set)
{
  return skip_span (CALL, string, set, true) - string;
}

INTERCEPTOR (size_t, strcspn, const char *string, const char *set)
{
  return skip_span (CALL, string, set, false) - string;
}

INTERCEPTOR (char *, strpbrk, const char *string, const char *set)
{
  char *stop = skip_span (CALL, string, set, false);
  return *STRIP (stop) ? stop : NULL;
}

INTERCEPTOR (char *, strstr, const char *string, const char *wanted)
{
  const char *found
      = strstr (check_read (CALL, string, 1), check_string (CALL, wanted));
  return searched_for (CALL, string, wanted, found, 1);
}

INTERCEPTOR (char *, strcasestr, const char *string, const char *wanted)
{
  const char *found
      = strcasestr (check_read (CALL, string, 1), check_string (CALL, wanted));
  return searched_for (CALL, string, wanted, found, 1);
}

/* Splitting.  */

INTERCEPTOR (char *, strtok_r, char *string, const char *set, char **state)
{
  char **place = check_write (CALL, state, sizeof *state);
  char *start = string ? string : *place;
  char *rest = NULL;
  char *token = strtok_r (check_read (CALL, start, 1),
                          check_string (CALL, set), &rest);

  /* REST is past the last character read, unless that ended the string.  */
  bool ended = !token || token + strlen (token) == rest;
  searched_to (CALL, start, ended ? rest : rest - 1, 1);
  *place = ptsan_retag (rest, start);
  return ptsan_retag (token, start);
}

INTERCEPTOR_ALIAS (__strtok_r, strtok_r);

/* The position stays in libc, where unchecked callers share it.  */
INTERCEPTOR (char *, strtok, char *string, const char *set)
{
  static _Atomic (char *) latest;
  if (string)
    latest = string;
  char *token = strtok (check_string (CALL, string), check_string (CALL, set));
  return retag_if_inside (token, latest);
}

INTERCEPTOR (char *, strsep, char **state, const char *set)
{
  char **place = check_write (CALL, state, sizeof *state);
  char *token = *place;
  if (token)
    {
      char *stop = skip_span (CALL, token, set, false);
      *place = *STRIP (stop) ? stop + 1 : NULL;
      if (*place)
        *STRIP (stop) = '\0';
    }
  return token;
}
