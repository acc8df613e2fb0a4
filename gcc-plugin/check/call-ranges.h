/* The memory that a call touches by way of its arguments.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_CALL_RANGES_H
#define PTSAN_CALL_RANGES_H

#include "analysis/references.h"
#include "builder.h"

namespace ptsan
{

typedef std::function<void (byte_range, bool)> range_visitor;

/* Call VISIT on each range that CALL is known to touch, with whether it is
   written.  CODE gets what computes the ranges.  */
void for_each_call_range (builder &code, gcall *call,
                          const range_visitor &visit);

} // namespace ptsan

#endif /* PTSAN_CALL_RANGES_H */
