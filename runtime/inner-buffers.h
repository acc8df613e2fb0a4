/* The buffers inside C++ objects that unchecked code tries to free.
   SPDX-License-Identifier: MIT

   A std::string or a hash table starts with a buffer of its own, and frees its
   buffer only if that lies elsewhere.  To unchecked code it seems to, if just
   one of the two addresses has an ID.  */

#ifndef PTSAN_INNER_BUFFERS_H
#define PTSAN_INNER_BUFFERS_H

#include "access.h"
#include "allocator.h"
#include "strict.h"

/* Whether the plain ADDRESS is the buffer of a short string, which follows a
   pointer to it and the length.  No block has so small a word before it.  */
PTSAN_INLINE bool
ptsan_is_short_string (uint64_t address)
{
  const uint64_t capacity = 15, *words = (const uint64_t *)address;
  return ptsan_heap_mode == PTSAN_HEAP_INTERPOSED
         && address >= PTSAN_NULL_PAGES && address % sizeof *words == 0
         && words[-1] <= capacity && words[-2] == address;
}

/* Whether the tagged POINTER is the one bucket of a hash table, which begins
   with that pointer and the count.  */
PTSAN_INLINE bool
ptsan_is_single_bucket (uint64_t pointer)
{
  const uint64_t distance = 48;
  const void *table = (const void *)(pointer - distance);
  const ptsan_unaligned64 *words = ptsan_strip (table);
  return ptsan_is_real_id (ptsan_id_of (pointer))
         && ptsan_room (table) > distance && words[0] == pointer
         && words[1] == 1;
}

PTSAN_INLINE bool
ptsan_is_inner_buffer (uint64_t pointer)
{
  return ptsan_id_of (pointer) ? ptsan_is_single_bucket (pointer)
                               : ptsan_is_short_string (pointer);
}

#endif /* PTSAN_INNER_BUFFERS_H */
