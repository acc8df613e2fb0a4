/* Interceptors for sorting, searching and matching.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <regex.h>
#include <search.h>
#include <stdlib.h>

/* How many of the COUNT matches that were asked for regexec has stored.  */
static size_t
matches_stored (const regex_t *pattern, size_t count)
{
  return STRIP (pattern)->__REPB_PREFIX (no_sub) ? 0 : count;
}

#include "search.def"

/* A checked comparison function, which is to get tagged elements.  */
struct sorting
{
  __compar_d_fn_t compare;
  void *cookie;
  uintptr_t start; /* Of the array, plain.  */
  size_t size;
  uintptr_t id_bits;
};

/* The library may also compare copies that it keeps elsewhere.  */
PTSAN_INLINE const void *
retag_element (const struct sorting *sorting, const void *element)
{
  uintptr_t address = (uintptr_t)element;
  bool inside = address - sorting->start < sorting->size;
  return (const void *)(inside ? address | sorting->id_bits : address);
}

static int
compare_tagged (const void *a, const void *b, void *data)
{
  const struct sorting *sorting = data;
  return sorting->compare (retag_element (sorting, a),
                           retag_element (sorting, b), sorting->cookie);
}

/* Do as qsort_r.  A function of two parameters ignores the cookie, as it does
   in the library's own qsort.  */
static void
sort (struct ptsan_call call, void *array, size_t count, size_t size,
      void *compare, void *cookie)
{
  size_t total = ptsan_array_size (count, size);
  void *plain = check_passed (call, array, count > 1 ? total : 0, true);
  cookie = value_for (compare, cookie);
  if (value_for (compare, array) == plain)
    qsort_r (plain, count, size, (__compar_d_fn_t)compare, cookie);
  else
    qsort_r (plain, count, size, compare_tagged,
             &(struct sorting){ (__compar_d_fn_t)compare, cookie,
                                (uintptr_t)plain, total,
                                (uintptr_t)array - (uintptr_t)plain });
}

INTERCEPTOR (void, qsort, void *array, size_t count, size_t size,
             void *compare)
{
  sort (CALL, array, count, size, compare, NULL);
}

INTERCEPTOR (void, qsort_r, void *array, size_t count, size_t size,
             void *compare, void *cookie)
{
  sort (CALL, array, count, size, compare, cookie);
}

/* The searches only compute the addresses of elements, so they can work on
   tagged ones, and a checked comparison function checks those that it reads.
   For any other, the whole array is checked here.  */
static void *
searched_array (struct ptsan_call call, const void *array, size_t count,
                size_t size, __compar_fn_t compare)
{
  void *spelling = value_for (compare, array);
  if (spelling != array)
    check_read (call, array, ptsan_array_size (count, size));
  return spelling;
}

INTERCEPTOR (void *, bsearch, const void *key, const void *array, size_t count,
             size_t size, __compar_fn_t compare)
{
  const void *found
      = bsearch (value_for (compare, key),
                 searched_array (CALL, array, count, size, compare), count,
                 size, compare);
  return ptsan_retag (found, array);
}

static void *
find_linearly (struct ptsan_call call, const void *key, const void *array,
               size_t count, size_t size, __compar_fn_t compare)
{
  const void *found
      = lfind (value_for (compare, key),
               searched_array (call, array, count, size, compare), &count,
               size, compare);
  return ptsan_retag (found, array);
}

INTERCEPTOR (void *, lfind, const void *key, const void *array, size_t *count,
             size_t size, __compar_fn_t compare)
{
  count = check_read (CALL, count, sizeof *count);
  return find_linearly (CALL, key, array, *count, size, compare);
}

INTERCEPTOR (void *, lsearch, const void *key, void *array, size_t *count,
             size_t size, __compar_fn_t compare)
{
  count = check_write (CALL, count, sizeof *count);
  void *element = find_linearly (CALL, key, array, *count, size, compare);
  if (!element)
    {
      element = (char *)array + *count * size;
      memmove (check_write (CALL, element, size), check_read (CALL, key, size),
               size);
      ++*count;
    }
  return element;
}
