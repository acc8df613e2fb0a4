/* The pointers that static initializers lay down.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_INITIALIZERS_H
#define PTSAN_INITIALIZERS_H

#include "ir.h"

namespace ptsan
{

struct static_pointer
{
  tree variable;
  HOST_WIDE_INT offset;
  /* The object that it points into.  */
  tree target;
};

/* Add to FOUND the pointers in the initializer of VARIABLE, which has been
   written out.  The members of types from system headers stay plain.  */
void find_static_pointers (tree variable, std::vector<static_pointer> &found);

} // namespace ptsan

#endif /* PTSAN_INITIALIZERS_H */
