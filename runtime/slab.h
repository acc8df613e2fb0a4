/* The allocator for heap objects beyond the pool's budget.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_SLAB_H
#define PTSAN_SLAB_H

#include "table.h"

/* Return a tagged block of SIZE bytes with a shared ID, or null if the block
   should come from glibc.  PC is the return address into the code that asked.
   This preserves errno.  */
void *ptsan_slab_allocate (size_t size, size_t alignment, enum ptsan_kind kind,
                           const void *pc);

/* Free TENANT, which was live.  Return false if another thread has done so
   meanwhile.  */
bool ptsan_slab_free (struct ptsan_tenant tenant, const void *pc);

/* Give the live TENANT a new SIZE where it is, or return false.  */
bool ptsan_slab_resize (struct ptsan_tenant tenant, size_t size,
                        const void *pc);

/* The heap is growing elsewhere by SIZE bytes, so have empty slabs give back
   as many.  */
void ptsan_slab_yield (size_t size);

#endif /* PTSAN_SLAB_H */
