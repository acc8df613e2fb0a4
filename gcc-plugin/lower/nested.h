/* The pointers in a local struct that is passed to unchecked code.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_NESTED_H
#define PTSAN_NESTED_H

#include "ir.h"

namespace ptsan
{

/* Argument NUMBER of CALL was TAGGED, and is now plain if the callee is
   unchecked.  If it is a local struct with pointers in it, have the runtime
   see to those as well.  */
void guard_nested_pointers (gcall *call, unsigned number, tree tagged);

} // namespace ptsan

#endif /* PTSAN_NESTED_H */
