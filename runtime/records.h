/* Reading the records that abi.h describes.
   SPDX-License-Identifier: MIT

   Each function reads at *CURSOR and advances it.  */

#ifndef PTSAN_RECORDS_H
#define PTSAN_RECORDS_H

#include "common.h"

struct ptsan_access_record
{
  bool is_write;
  int64_t offset;
  uint64_t size;
  unsigned line;
  const uint8_t *scope;
};

struct ptsan_scope_record
{
  const char *function, *file;
  unsigned caller_line;
  const uint8_t *caller;
};

struct ptsan_object_record
{
  enum ptsan_storage storage;
  uint64_t size;
  const char *name;
  unsigned line;
  const uint8_t *scope;
};

PTSAN_INLINE uint64_t
ptsan_read_number (const uint8_t **cursor)
{
  uint64_t byte = *(*cursor)++, number = byte & 0x7f;
  for (unsigned shift = 7; byte & 0x80; shift += 7)
    {
      byte = *(*cursor)++;
      number |= (byte & 0x7f) << shift % 64;
    }
  return number;
}

PTSAN_INLINE int64_t
ptsan_read_signed (const uint8_t **cursor)
{
  const uint8_t *first = *cursor;
  uint64_t number = ptsan_read_number (cursor);
  uint64_t bits = 7 * (*cursor - first);
  if (bits < 64 && (*cursor)[-1] & 0x40)
    number |= UINT64_MAX << bits;
  return number;
}

PTSAN_INLINE const void *
ptsan_read_ref (const uint8_t **cursor)
{
  const uint8_t *first = *cursor;
  uint64_t distance = ptsan_read_number (cursor);
  return distance ? first - distance : NULL;
}

PTSAN_INLINE struct ptsan_access_record
ptsan_read_access (const uint8_t **cursor)
{
  struct ptsan_access_record access;
  access.is_write = ptsan_read_number (cursor);
  access.offset = ptsan_read_signed (cursor);
  access.size = ptsan_read_number (cursor);
  access.line = ptsan_read_number (cursor);
  access.scope = ptsan_read_ref (cursor);
  return access;
}

/* These take the address of a whole record.  */

PTSAN_INLINE struct ptsan_scope_record
ptsan_scope_at (const uint8_t *record)
{
  struct ptsan_scope_record scope;
  scope.function = ptsan_read_ref (&record);
  scope.file = ptsan_read_ref (&record);
  scope.caller_line = ptsan_read_number (&record);
  scope.caller = ptsan_read_ref (&record);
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
