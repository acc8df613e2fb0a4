/* How far the checks that meet shared IDs reach, for x86-64's services.
   SPDX-License-Identifier: MIT

   Such a check fails whenever the table has another object's bounds, and
   reading its record would take longer than finding the right ones.  So a
   cache, by return address, has the offset of the last byte that the site
   touches.  Only sites that measure forwards from one pointer are in it.  */

#ifndef PTSAN_EXTENTS_H
#define PTSAN_EXTENTS_H

/* An element is a return address above an offset of this many bits.  */
#define PTSAN_EXTENT_BITS 16
#define PTSAN_EXTENT_COUNT 1024

/* The offset of a site whose size is its last operand.  No slot is so long. */
#define PTSAN_EXTENT_IS_OPERAND 0xffff

#ifndef __ASSEMBLER__

#include "common.h"

extern PTSAN_HIDDEN uint64_t ptsan_extents[PTSAN_EXTENT_COUNT];

PTSAN_INLINE void
ptsan_remember_extent (const uint8_t *return_address, uint64_t offset)
{
  uint64_t key = (uint64_t)return_address;
  uint64_t *element = &ptsan_extents[key / sizeof key % PTSAN_EXTENT_COUNT];
  if (PTSAN_LOAD (*element) != (key << PTSAN_EXTENT_BITS | offset))
    PTSAN_STORE (*element, key << PTSAN_EXTENT_BITS | offset);
}

/* Call when other code may have come to an address.  */
PTSAN_INLINE void
ptsan_forget_extents (void)
{
  for (unsigned i = 0; i < PTSAN_EXTENT_COUNT; i++)
    if (PTSAN_LOAD (ptsan_extents[i]))
      PTSAN_STORE (ptsan_extents[i], 0);
}

#endif /* !__ASSEMBLER__ */
#endif /* PTSAN_EXTENTS_H */
