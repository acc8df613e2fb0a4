/* Which parts of the address space belong to which mapping.
   SPDX-License-Identifier: MIT

   A mapping with an ID consists of pieces, since parts of it may be unmapped.
   Its bounds run from its first piece to its last, and it ends with them.
   Ranges are plain, page-aligned and half-open.  All but ptsan_pieces_exist
   need the lock.  */

#ifndef PTSAN_PIECES_H
#define PTSAN_PIECES_H

#include "common.h"

bool ptsan_pieces_exist (void);

void ptsan_pieces_lock (void);
void ptsan_pieces_unlock (void);

/* The ID of the first piece that overlaps START to END, or 0.  */
unsigned ptsan_pieces_owner (uint64_t start, uint64_t end);

/* Add START to END to the mapping with ID.  The program may go on using
   pointers to other mappings that this overlays, so if there are any, they
   lose their bounds.  */
void ptsan_pieces_add (unsigned id, uint64_t start, uint64_t end);

/* START to END was unmapped at SITE.  */
void ptsan_pieces_remove (uint64_t start, uint64_t end, uint64_t site);

#endif /* PTSAN_PIECES_H */
