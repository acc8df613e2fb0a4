/* Interceptors for the locale's data.
   SPDX-License-Identifier: MIT

   The macros of <ctype.h> index *__ctype_b_loc ().  Checked code is led to a
   tagged copy of that pointer.  Compilers reuse the call's result, so the copy
   must follow each change of locale, and is used only if all are seen.  */

#include "check.h"

#include <ctype.h>
#include <locale.h>

#include "../allocator.h"
#include "locale-tables.h"

/* The table serves any signed or unsigned char.  */
#define NEGATIVE_CLASSES 128
#define CLASS_COUNT (NEGATIVE_CLASSES + 256)

/* Null until checked code asks for it.  */
static _Thread_local const unsigned short *classes;

static void
copy_classes (void)
{
  const unsigned short *table = *__ctype_b_loc ();
  if (table == STRIP (classes))
    return;
  classes = ptsan_retag (table,
                         ptsan_library_object (table - NEGATIVE_CLASSES,
                                               CLASS_COUNT * sizeof *table));
}

void
ptsan_locale_changed (void)
{
  if (classes)
    copy_classes ();
}

INTERCEPTOR (const unsigned short **, __ctype_b_loc, void)
{
  static const uint8_t record[]
      = { PTSAN_STORAGE_THREAD, sizeof classes, 0, 0, 0 };
#ifndef PTSAN_STATIC
  if (PTSAN_UNLIKELY (!classes) && ptsan_heap_mode >= PTSAN_HEAP_AHEAD)
    copy_classes ();
#endif
  const unsigned short **place = classes ? &classes : __ctype_b_loc ();
  return ptsan_is_strict () ? __ptsan_thread_local (place, record) : place;
}

INTERCEPTOR (struct lconv *, localeconv, void)
{
  return ptsan_library_object (localeconv (), sizeof (struct lconv));
}
