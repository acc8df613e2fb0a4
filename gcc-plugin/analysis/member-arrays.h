/* Arrays that are members of a struct, and have bounds of their own.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MEMBER_ARRAYS_H
#define PTSAN_MEMBER_ARRAYS_H

#include "builder.h"

namespace ptsan
{

/* The attribute that lets accesses leave a member.  */
const char unbounded_attribute[] = "ptsan_unbounded";

struct member_array
{
  /* The COMPONENT_REF, or null if there is no such member.  */
  tree ref = NULL_TREE;
  HOST_WIDE_INT size = 0;
  /* Whether it ends its struct, which may have been allocated longer.  Only
     its start is a bound then.  */
  bool trailing = false;

  explicit operator bool () const { return ref; }

  tree
  field () const
  {
    return TREE_OPERAND (ref, 1);
  }

  /* How far an access may reach.  */
  HOST_WIDE_INT
  limit () const { return trailing ? PTSAN_ADDRESS_MASK : size; }
};

/* The member array that REF is, or is an element or a row of.  */
member_array member_array_of (tree ref);

/* Add to CODE a member marker for SIZE bytes at DISTANCE into MEMBER, whose
   address is START if that is not null.  */
void mark_member (builder &code, const member_array &member, tree start,
                  tree distance, tree size, bool is_write);

/* Add to CODE the member markers for the indexes in the reference REF that
   may be bad; if FOLDABLE, only for those that an optimizer would fold.  */
void mark_member_indexes (builder &code, tree ref, bool is_write,
                          bool foldable);

/* The name, file and line of FIELD as one string constant, which survives
   link-time optimization; and the object record for such a string.  */
tree member_description (tree field);
unsigned member_record (tree description, HOST_WIDE_INT size);

} // namespace ptsan

#endif /* PTSAN_MEMBER_ARRAYS_H */
