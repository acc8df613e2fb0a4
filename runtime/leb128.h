/* Reading a number in LEB128 at *CURSOR, and advancing that.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_LEB128_H
#define PTSAN_LEB128_H

#include <stdint.h>

static inline __attribute__ ((always_inline)) uint64_t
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

static inline __attribute__ ((always_inline)) int64_t
ptsan_read_signed (const uint8_t **cursor)
{
  const uint8_t *first = *cursor;
  uint64_t number = ptsan_read_number (cursor);
  uint64_t bits = 7 * (*cursor - first);
  if (bits < 64 && (*cursor)[-1] & 0x40)
    number |= UINT64_MAX << bits;
  return number;
}

#endif /* PTSAN_LEB128_H */
