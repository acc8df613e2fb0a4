/* Indexes into member arrays.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "check/members.h"

namespace ptsan
{

void
mark_member_indexes (builder &, const gimple *, tree, bool)
{
}

} // namespace ptsan
