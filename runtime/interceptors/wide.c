/* Interceptors for functions on wide strings.
   SPDX-License-Identifier: MIT  */

#include "rows.h"
#include "text.h"

#include "wide.def"

#define WIDE sizeof (wchar_t)

PTSAN_INLINE wchar_t *
check_wide (struct ptsan_call call, const wchar_t *string)
{
  return ptsan_check_text (call, string, SIZE_MAX, WIDE);
}

INTERCEPTOR (size_t, wcslen, const wchar_t *string)
{
  return checked_length (CALL, string, NO_LIMIT, WIDE);
}

INTERCEPTOR (size_t, wcsnlen, const wchar_t *string, size_t limit)
{
  return checked_length (CALL, string, limit, WIDE);
}

/* Copying.  */

INTERCEPTOR (wchar_t *, wcscpy, wchar_t *to, const wchar_t *from)
{
  copy_text (CALL, to, 0, from, NO_LIMIT, SIZE_MAX, WIDE);
  return to;
}

INTERCEPTOR (wchar_t *, __wcscpy_chk, wchar_t *to, const wchar_t *from,
             size_t capacity)
{
  copy_text (CALL, to, 0, from, NO_LIMIT, capacity, WIDE);
  return to;
}

INTERCEPTOR (wchar_t *, wcpcpy, wchar_t *to, const wchar_t *from)
{
  return to + copy_text (CALL, to, 0, from, NO_LIMIT, SIZE_MAX, WIDE);
}

INTERCEPTOR (wchar_t *, __wcpcpy_chk, wchar_t *to, const wchar_t *from,
             size_t capacity)
{
  return to + copy_text (CALL, to, 0, from, NO_LIMIT, capacity, WIDE);
}

INTERCEPTOR (wchar_t *, wcscat, wchar_t *to, const wchar_t *from)
{
  return append_text (CALL, to, from, NO_LIMIT, SIZE_MAX, WIDE);
}

INTERCEPTOR (wchar_t *, __wcscat_chk, wchar_t *to, const wchar_t *from,
             size_t capacity)
{
  return append_text (CALL, to, from, NO_LIMIT, capacity, WIDE);
}

INTERCEPTOR (wchar_t *, wcsncat, wchar_t *to, const wchar_t *from,
             size_t limit)
{
  return append_text (CALL, to, from, limit, SIZE_MAX, WIDE);
}

INTERCEPTOR (wchar_t *, __wcsncat_chk, wchar_t *to, const wchar_t *from,
             size_t limit, size_t capacity)
{
  return append_text (CALL, to, from, limit, capacity, WIDE);
}

INTERCEPTOR (size_t, wcslcpy, wchar_t *to, const wchar_t *from, size_t size)
{
  return copy_truncating (CALL, to, from, size, false, SIZE_MAX, WIDE);
}

INTERCEPTOR (size_t, wcslcat, wchar_t *to, const wchar_t *from, size_t size)
{
  return copy_truncating (CALL, to, from, size, true, SIZE_MAX, WIDE);
}

/* Comparing.  */

INTERCEPTOR (int, wcscmp, const wchar_t *a, const wchar_t *b)
{
  RETURN_COMPARISON (CALL, wcsncmp, a, b, NO_LIMIT);
}

INTERCEPTOR (int, wcsncmp, const wchar_t *a, const wchar_t *b, size_t limit)
{
  RETURN_COMPARISON (CALL, wcsncmp, a, b, limit);
}

INTERCEPTOR (int, wcscasecmp, const wchar_t *a, const wchar_t *b)
{
  RETURN_COMPARISON (CALL, wcsncasecmp, a, b, NO_LIMIT);
}

INTERCEPTOR (int, wcsncasecmp, const wchar_t *a, const wchar_t *b,
             size_t limit)
{
  RETURN_COMPARISON (CALL, wcsncasecmp, a, b, limit);
}

/* Searching.  */

INTERCEPTOR (wchar_t *, wmemchr, const wchar_t *block, wchar_t wanted,
             size_t limit)
{
  const wchar_t *plain = check_read (CALL, block, limit ? WIDE : 0);
  const wchar_t *found = wmemchr (plain, wanted, limit);
  if (found)
    return searched_to (CALL, block, found, WIDE);
  check_read (CALL, block, ptsan_array_size (limit, WIDE));
  return NULL;
}

INTERCEPTOR (wchar_t *, wcschr, const wchar_t *string, wchar_t wanted)
{
  const wchar_t *stop = wcschrnul (check_read (CALL, string, WIDE), wanted);
  wchar_t *found = searched_to (CALL, string, stop, WIDE);
  return *stop == wanted ? found : NULL;
}

INTERCEPTOR (wchar_t *, wcschrnul, const wchar_t *string, wchar_t wanted)
{
  const wchar_t *stop = wcschrnul (check_read (CALL, string, WIDE), wanted);
  return searched_to (CALL, string, stop, WIDE);
}

/* Return STRING past its leading characters that are in SET, or not in it
   unless INSIDE.  */
static wchar_t *
skip_span (struct ptsan_call call, const wchar_t *string, const wchar_t *set,
           bool inside)
{
  const wchar_t *plain = check_read (call, string, WIDE);
  set = check_wide (call, set);
  size_t length = inside ? wcsspn (plain, set) : wcscspn (plain, set);
  return searched_to (call, string, plain + length, WIDE);
}

INTERCEPTOR (size_t, wcsspn, const wchar_t *string, const wchar_t *set)
{
  return skip_span (CALL, string, set, true) - string;
}

INTERCEPTOR (size_t, wcscspn, const wchar_t *string, const wchar_t *set)
{
  return skip_span (CALL, string, set, false) - string;
}

INTERCEPTOR (wchar_t *, wcspbrk, const wchar_t *string, const wchar_t *set)
{
  wchar_t *stop = skip_span (CALL, string, set, false);
  return *STRIP (stop) ? stop : NULL;
}

INTERCEPTOR (wchar_t *, wcsstr, const wchar_t *string, const wchar_t *wanted)
{
  const wchar_t *found
      = wcsstr (check_read (CALL, string, WIDE), check_wide (CALL, wanted));
  return searched_for (CALL, string, wanted, found, WIDE);
}

INTERCEPTOR (wchar_t *, wcstok, wchar_t *string, const wchar_t *set,
             wchar_t **state)
{
  wchar_t **place = check_write (CALL, state, sizeof *state);
  wchar_t *start = string ? string : *place;
  if (start)
    skip_span (CALL, skip_span (CALL, start, set, true), set, false);
  wchar_t *rest = NULL;
  wchar_t *token = wcstok (STRIP (start), STRIP (set), &rest);
  *place = ptsan_retag (rest, start);
  return ptsan_retag (token, start);
}
