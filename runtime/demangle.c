/* Demangling C++ names without using the heap.
   SPDX-License-Identifier: MIT  */

#include "demangle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_NAME 1024

extern PTSAN_PUBLIC char *__cxa_demangle (const char *, char *, size_t *,
                                          int *) __attribute__ ((weak));

_Thread_local bool ptsan_demangling;

/* A block is a run of cells, of which the first holds its size.  */
static union cell
{
  size_t size;
  max_align_t alignment;
} arena[2048];
static size_t cells_used;

void *
ptsan_demangler_resize (void *block, size_t size)
{
  size_t cells = size / sizeof *arena + 2;
  if (cells > PTSAN_COUNT_OF (arena) - cells_used)
    return NULL;
  union cell *fresh = &arena[cells_used];
  cells_used += cells;
  memset (fresh, 0, cells * sizeof *arena);
  fresh->size = size;
  if (block)
    {
      size_t old_size = ((const union cell *)block)[-1].size;
      memcpy (fresh + 1, block, old_size < size ? old_size : size);
    }
  return fresh + 1;
}

const char *
ptsan_demangle (const char *name)
{
  static char result[MAX_NAME];
  if (!__cxa_demangle || strncmp (name, "_Z", 2) != 0)
    return name;
  cells_used = 0;
  PTSAN_STORE (ptsan_demangling, true);
  int status;
  char *demangled = __cxa_demangle (name, NULL, NULL, &status);
  if (demangled)
    {
      snprintf (result, sizeof result, "%s", demangled);
      name = result;
    }
  /* Through a pointer, lest the compiler move this past the next store.  */
  void (*volatile release) (void *) = free;
  release (demangled);
  PTSAN_STORE (ptsan_demangling, false);
  return name;
}
