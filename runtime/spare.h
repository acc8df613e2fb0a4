/* A few freed blocks that each thread keeps for its next allocations.
   SPDX-License-Identifier: MIT

   glibc does the same, but a block that is kept here also keeps its bucket in
   the address map.  Reusing it thus takes no call and no atomic operation.  It
   gets a new ID like any other.  */

#ifndef PTSAN_SPARE_H
#define PTSAN_SPARE_H

#include "address-map.h"
#include "allocator.h"

/* glibc rounds sizes up to 8 more than a multiple of 16, so that any block
   serves all of its class.  */
#define PTSAN_SPARE_CLASSES 33
#define PTSAN_MAX_SPARE_SIZE                                                  \
  ((PTSAN_SPARE_CLASSES - 1) * PTSAN_HEAP_ALIGNMENT + 8)
#define PTSAN_SPARE_DEPTH 8

/* The first of a spare block's bucket.  No object has this ID.  */
#define PTSAN_SPARE_ID (PTSAN_ID_COUNT - 1)

/* The start of a spare block.  */
struct ptsan_spare
{
  uint64_t rest; /* A list.  */
  uint64_t seal; /* The block's last tagged address, mixed with REST.  */
};

/* A list for each class: the address of a block, and above it the length.  */
extern PTSAN_HIDDEN _Thread_local uint64_t ptsan_spares[PTSAN_SPARE_CLASSES];

/* Whether blocks may be kept.  The function finds that out, and returns it. */
extern PTSAN_HIDDEN bool ptsan_spares_allowed;
bool ptsan_allow_spares (void);

PTSAN_INLINE uint64_t *
ptsan_spares_for (size_t size)
{
  return &ptsan_spares[(size + 7) / PTSAN_HEAP_ALIGNMENT];
}

/* The tagged address that the block at ADDRESS had, if it is a spare and
   unchecked code has not written to it since; else 0.  */
PTSAN_INLINE uint64_t
ptsan_spare_unseal (uint64_t address)
{
  const struct ptsan_spare *spare = (const void *)address;
  uint64_t tagged = ~spare->seal ^ spare->rest;
  return ptsan_address_of (tagged) == address ? tagged : 0;
}

/* Keep the block of SIZE bytes that has been freed through TAGGED, and is the
   first of BUCKET; or return false.  The thread must be watched.  */
PTSAN_INLINE bool
ptsan_spare_keep (uint64_t tagged, size_t size, struct ptsan_bucket *bucket)
{
  if (size > PTSAN_MAX_SPARE_SIZE
      || (PTSAN_UNLIKELY (!ptsan_spares_allowed) && !ptsan_allow_spares ()))
    return false;
  uint64_t *list = ptsan_spares_for (size), rest = *list;
  uint64_t address = ptsan_address_of (tagged);
  if (ptsan_id_of (rest) >= PTSAN_SPARE_DEPTH)
    return false;
  *(struct ptsan_spare *)address
      = (struct ptsan_spare){ rest, ~tagged ^ rest };
  *list = ptsan_with_id (address, ptsan_id_of (rest) + 1);
  PTSAN_STORE (bucket->first, PTSAN_SPARE_ID);
  return true;
}

/* Return the address of a block for SIZE bytes, or 0.  The caller puts an ID
   first in its bucket.  */
PTSAN_INLINE uint64_t
ptsan_spare_take (size_t size)
{
  if (size > PTSAN_MAX_SPARE_SIZE)
    return 0;
  uint64_t *list = ptsan_spares_for (size), address = ptsan_address_of (*list);
  if (!address)
    return 0;
  struct ptsan_spare *spare = (struct ptsan_spare *)address;
  uint64_t rest = spare->rest;
  /* A store on each path keeps the next block from waiting for the test.  */
  PTSAN_STORE (*list, rest);
  if (PTSAN_UNLIKELY (!ptsan_spare_unseal (address)))
    PTSAN_STORE (*list, 0);
  spare->seal = 0;
  return address;
}

/* Do as ptsan_spare_unseal for any ADDRESS that is being freed.  */
uint64_t ptsan_spare_at (uint64_t address);

/* Give this thread's spare blocks to glibc.  */
void ptsan_spare_end_thread (void);

#endif /* PTSAN_SPARE_H */
