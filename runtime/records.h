/* Reading the records that abi.h describes.
   SPDX-License-Identifier: MIT

   Each function reads at *CURSOR and advances it.  */

#ifndef PTSAN_RECORDS_H
#define PTSAN_RECORDS_H

#include "common.h"
#include "leb128.h"

struct ptsan_access_record
{
  bool is_write, has_next;
  int64_t offset;
  uint64_t size;
  const uint8_t *scope;
  int line_step; /* From the scope's line.  */
};

struct ptsan_scope_record
{
  const char *function, *file;
  unsigned line;
  const uint8_t *caller;
  int caller_step; /* From the caller's line.  */
};

struct ptsan_object_record
{
  enum ptsan_storage storage;
  uint64_t size;
  const char *name;
  unsigned line;
  const uint8_t *scope;
};

PTSAN_INLINE const void *
ptsan_read_ref (const uint8_t **cursor)
{
  const uint8_t *first = *cursor;
  uint64_t distance = ptsan_read_number (cursor);
  return distance ? first - distance : NULL;
}

/* Replace *ACCESS by the next of its site, whose HEAD and any object have been
   read.  OPERAND is the one that has the size, if any does.  */
PTSAN_INLINE void
ptsan_read_access (const uint8_t **cursor, unsigned head, uint64_t operand,
                   struct ptsan_access_record *access)
{
  unsigned code = head >> PTSAN_HEAD_SIZE_SHIFT;
  access->is_write = head & PTSAN_HEAD_WRITES;
  access->has_next = head & PTSAN_HEAD_HAS_NEXT;
  access->offset = ptsan_read_signed (cursor);
  access->size = code < PTSAN_SIZE_FOLLOWS    ? 1u << code
                 : code == PTSAN_SIZE_FOLLOWS ? ptsan_read_number (cursor)
                                              : operand;
  const uint8_t *scope = ptsan_read_ref (cursor);
  if (scope)
    access->scope = scope;
  access->line_step = ptsan_read_signed (cursor);
}

/* These take the address of a whole record.  */

PTSAN_INLINE struct ptsan_scope_record
ptsan_scope_at (const uint8_t *record)
{
  struct ptsan_scope_record scope;
  const uint8_t *routine = ptsan_read_ref (&record);
  scope.caller = ptsan_read_ref (&record);
  scope.caller_step = scope.caller ? ptsan_read_signed (&record) : 0;
  scope.function = ptsan_read_ref (&routine);
  scope.file = ptsan_read_ref (&routine);
  scope.line = ptsan_read_number (&routine);
  return scope;
}

PTSAN_INLINE struct ptsan_object_record
ptsan_object_at (const uint8_t *record)
{
  struct ptsan_object_record object;
  object.storage = ptsan_read_number (&record);
  object.size = ptsan_read_number (&record);
  object.name = ptsan_read_ref (&record);
  object.line = ptsan_read_number (&record);
  object.scope = ptsan_read_ref (&record);
  return object;
}

PTSAN_INLINE uint64_t
ptsan_object_size_at (const uint8_t *record)
{
  ptsan_read_number (&record);
  return ptsan_read_number (&record);
}

#endif /* PTSAN_RECORDS_H */
