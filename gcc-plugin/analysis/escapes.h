/* Which functions let out the pointers that they are given.  The early pass
   sees callees before their callers, but for recursion.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_ESCAPES_H
#define PTSAN_ESCAPES_H

#include "ir.h"

namespace ptsan
{

/* Note for its callers what the current function does with its
   parameters.  */
void summarize_parameters ();

/* Whether the callee of CALL may return or store argument NUMBER, or a pointer
   derived from it.  */
bool may_keep_argument_p (const gcall *call, unsigned number);

} // namespace ptsan

#endif /* PTSAN_ESCAPES_H */
