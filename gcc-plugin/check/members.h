/* Indexes into member arrays.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MEMBERS_H
#define PTSAN_MEMBERS_H

#include "builder.h"

namespace ptsan
{

/* Add to CODE a bound marker for each member array that the reference REF,
   in STMT, indexes.  */
void mark_member_indexes (builder &code, const gimple *stmt, tree ref,
                          bool is_write);

} // namespace ptsan

#endif /* PTSAN_MEMBERS_H */
