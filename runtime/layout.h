/* The numbers behind the runtime's own tables, for C and for assembly.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_LAYOUT_H
#define PTSAN_LAYOUT_H

#include "abi.h"

/* The address map has a bucket for each 32 bytes, the least distance between
   glibc's blocks.  Each granule's buckets are shifted along, which separates
   glibc's arenas and large blocks, as those are aligned alike.  */
#define PTSAN_BUCKET_COUNT (1 << 17)
#define PTSAN_BUCKET_BYTES 4
#define PTSAN_BUCKET_SHIFT 5
#define PTSAN_BUCKET_STAGGER 1031
#define PTSAN_GRANULE_SHIFT 22

/* The runtime's own tables follow the two of abi.h.  */
#define PTSAN_HISTORY_ADDRESS (PTSAN_OWNERS_ADDRESS + 0x100000)
#define PTSAN_BUCKETS_ADDRESS (PTSAN_HISTORY_ADDRESS + 0x100000)
#define PTSAN_EPOCH_ADDRESS                                                   \
  (PTSAN_BUCKETS_ADDRESS + PTSAN_BUCKET_COUNT * PTSAN_BUCKET_BYTES)
#define PTSAN_GRANULES_ADDRESS (PTSAN_EPOCH_ADDRESS + 0x10000)
#define PTSAN_TABLES_END                                                      \
  (PTSAN_GRANULES_ADDRESS + (1 << (PTSAN_ID_SHIFT - PTSAN_GRANULE_SHIFT - 3)))

/* An offset in a slab, times the reciprocal of the stride, is the number of a
   slot with this many bits of fraction.  At the start of a slot the fraction
   is less than the offset, and elsewhere more than any offset.  */
#define PTSAN_RECIPROCAL_SHIFT 40
#define PTSAN_MAX_SLAB_SHIFT 22

#endif /* PTSAN_LAYOUT_H */
