/* Which statements may change the bounds of an object.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_FREES_H
#define PTSAN_FREES_H

#include "ir.h"

namespace ptsan
{

/* Whether STMT may change the bounds of an existing object: by freeing it, or
   by letting another thread's doing so be seen.  */
bool may_free_p (const gimple *stmt);

/* Whether LOOP frees nothing, and is entered and left by ordinary edges.  */
bool self_contained_p (const class loop *loop);

/* Note for its callers whether the current function may free.  */
void summarize_function ();

} // namespace ptsan

#endif /* PTSAN_FREES_H */
