/* Pointers that come from a member array, while the source's types still
   show it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MEMBER_POINTERS_H
#define PTSAN_MEMBER_POINTERS_H

#include "analysis/member-arrays.h"

namespace ptsan
{

struct member_pointer
{
  member_array member;
  /* The ADDR_EXPR that it comes from, and the statement that has that unless
     it is a constant.  */
  tree address = NULL_TREE;
  gimple *taken_by = nullptr;

  explicit operator bool () const { return bool (member); }
};

class member_pointers
{
public:
  /* The one member array that POINTER is derived from, if there is one and
     POINTER, used as a pointer to TYPE, does not lead back to its struct.  */
  static member_pointer find (tree pointer, tree type = void_type_node);

  /* The address of the first byte of SOURCE's member.  */
  tree start (const member_pointer &source);

  /* Add to CODE the marker for SIZE bytes at OFFSET from POINTER, which comes
     from SOURCE.  */
  void mark (builder &code, const member_pointer &source, tree pointer,
             tree offset, tree size, bool is_write);

private:
  std::unordered_map<gimple *, tree> m_starts;
};

/* Check what the library call CALL does to the member arrays among its
   arguments.  */
void mark_member_call (gcall *call, member_pointers &pointers);

} // namespace ptsan

#endif /* PTSAN_MEMBER_POINTERS_H */
