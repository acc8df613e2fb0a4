/* Which values carry an ID in their top bits, once the loop optimizers have
   turned pointers into integers.

   strip (p) + n is the address of p + n only if n has no ID bits.  Offsets
   that the program computes have none, or else its check fails.  But GCC
   writes one pointer as another plus their difference, so an integer that is
   made from cast pointers is suspect unless it is one pointer plus an
   offset.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_CARRIERS_H
#define PTSAN_CARRIERS_H

#include "ir.h"

namespace ptsan
{

enum class content : unsigned char
{
  unknown,
  /* An address with no ID.  */
  plain,
  /* A number that owes nothing to a pointer.  */
  clean,
  /* An address with, perhaps, its ID.  */
  carrier,
  /* Anything else.  */
  mixed
};

class carriers
{
public:
  /* Analyze the current function.  */
  carriers ();

  content of (tree value) const;

  /* Whether VALUE, which may be null, can be added to a stripped pointer.  */
  bool offset_p (tree value) const;

  /* The place of the operand of STMT that its result is a moved or converted
     copy of, or null.  */
  tree *moved_operand (gimple *stmt) const;

private:
  content derive (gimple *stmt, tree result) const;
  bool partial_p (gassign *stmt) const;
  content derive_integer (gassign *stmt) const;

  std::vector<content> m_contents;
};

} // namespace ptsan

#endif /* PTSAN_CARRIERS_H */
