/* The memory references of a statement, and the bytes that they cover.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_REFERENCES_H
#define PTSAN_REFERENCES_H

#include "ir.h"

namespace ptsan
{

/* Call VISIT on each memory reference among the operands of STMT, reads
   first, with whether it is written.  */
void for_each_reference (gimple *stmt,
                         const std::function<void (tree &, bool)> &visit);

/* The place of the pointer to where CALL's callee builds a C++ object, or
   null.  The callee gets it as a hidden argument; the caller never follows
   it.  */
tree *return_slot_pointer (gcall *call);

/* SIZE bytes at ROOT + VARIABLE + CONSTANT.  */
struct byte_range
{
  /* A pointer, or else a variable or constant in memory.  */
  tree root;
  /* An expression, or null.  */
  tree variable;
  HOST_WIDE_INT constant;
  /* An expression, or null if the size is not known.  */
  tree size;
  bool through_pointer;

  /* The same, BYTES further on.  */
  byte_range moved_by (tree bytes) const;

  /* Whether the range is constant and lies in the first LIMIT bytes.  */
  bool within_p (HOST_WIDE_INT limit) const;
};

/* The bytes that the reference REF covers.  */
byte_range range_of_reference (tree ref);

/* The SIZE bytes at the GIMPLE value POINTER.  */
byte_range range_at_pointer (tree pointer, tree size);

} // namespace ptsan

#endif /* PTSAN_REFERENCES_H */
