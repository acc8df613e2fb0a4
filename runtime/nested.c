/* The pointers in a local struct that goes to hand-written assembly.
   SPDX-License-Identifier: MIT

   Such code would fault at each access through them, often in a program's
   hottest loop.  So they are plain for the length of the call.  Nothing tells
   assembly from other unchecked code, but that it is linked into the caller's
   own module.  Another thread may be using the struct, so each word is
   exchanged only if it has not changed.  */

#include <dlfcn.h>

#include "services.h"

/* The place of the lowest word in MASK.  */
static uint64_t *
first_word (const void *record, uint64_t mask)
{
  return (uint64_t *)ptsan_strip (record) + __builtin_ctzl (mask);
}

static bool
exchange (uint64_t *word, uint64_t old_value, uint64_t new_value)
{
  return __atomic_compare_exchange_n (word, &old_value, new_value, false,
                                      __ATOMIC_RELAXED, __ATOMIC_RELAXED);
}

/* Whether POINTER is in its live object, or at the end.  */
static bool
is_good (uint64_t pointer)
{
  struct ptsan_bounds bounds = *ptsan_bounds_of (pointer);
  return bounds.size && bounds.last + 1 - pointer <= bounds.size;
}

static bool
is_in_module_of (const void *function, const void *caller)
{
  struct dl_find_object module;
  return _dl_find_object ((void *)caller, &module) == 0
         && function >= module.dlfo_map_start && function < module.dlfo_map_end
         && !ptsan_stub_target (function);
}

/* Make the words of RECORD that are in MASK plain, and note their IDS.  */
static void
take_ids (void *record, uint64_t mask, uint16_t *ids)
{
  size_t size = (64 - __builtin_clzl (mask)) * sizeof (uint64_t);
  bool is_whole = ptsan_room (record) >= size
                  && (uint64_t)record % sizeof (uint64_t) == 0;
  for (; mask; mask &= mask - 1)
    {
      uint64_t *word = first_word (record, mask);
      uint64_t value = is_whole ? PTSAN_LOAD (*word) : 0;
      bool taken = ptsan_id_of (value) && is_good (value)
                   && exchange (word, value, ptsan_address_of (value));
      *ids++ = taken ? ptsan_id_of (value) : 0;
    }
}

static void
restore_ids (void *record, uint64_t mask, const uint16_t *ids)
{
  for (; mask; mask &= mask - 1, ids++)
    {
      uint64_t *word = first_word (record, mask);
      uint64_t value = *ids ? PTSAN_LOAD (*word) : 0;
      if (value && !ptsan_id_of (value)
          && is_good (ptsan_with_id (value, *ids)))
        exchange (word, value, ptsan_with_id (value, *ids));
    }
}

/* The IDs that follow TAKEN for its record NUMBER.  */
static uint16_t *
ids_of (const struct ptsan_nested *taken, unsigned number)
{
  return (uint16_t *)(taken + 1) + number * __builtin_popcountl (taken->mask);
}

PTSAN_PUBLIC void
__ptsan_nested_begin (struct ptsan_nested *taken, const void *callee,
                      uint64_t mask, void *a, void *b, void *c)
{
  taken = ptsan_strip (taken);
  *taken = (struct ptsan_nested){ { a, b, c }, mask };
  if (!is_in_module_of (ptsan_strip (callee), PTSAN_CALLER)
      || ptsan_is_checked_function (callee))
    taken->records[0] = NULL;
  for (unsigned i = 0; i < PTSAN_NESTED_RECORDS && taken->records[i]; i++)
    take_ids (taken->records[i], mask, ids_of (taken, i));
}

PTSAN_PUBLIC void
__ptsan_nested_end (const struct ptsan_nested *taken)
{
  taken = ptsan_strip (taken);
  for (unsigned i = 0; i < PTSAN_NESTED_RECORDS && taken->records[i]; i++)
    restore_ids (taken->records[i], taken->mask, ids_of (taken, i));
}
