/* Tagged addresses of globals.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_TAGGING_H
#define PTSAN_TAGGING_H

#include "builder.h"

namespace ptsan
{

/* Add to CODE what finds the tagged address of the global, thread-local
   variable or literal OBJECT, for use in BB; or put it ahead of the small
   loops that BB is in.  */
tree tagged_global (builder &code, tree object, basic_block bb);

} // namespace ptsan

#endif /* PTSAN_TAGGING_H */
