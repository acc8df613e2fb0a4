/* The marks by which checked code knows its own kind.  See abi.h.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MARKS_H
#define PTSAN_MARKS_H

#include "ir.h"

namespace ptsan
{

/* Note that FUNCTION never looks for the mark at its return address.  */
void omit_return_marks (tree function);

/* Have C++ thunks, which are not compiled as functions, begin with the entry
   mark too.  */
void mark_thunks ();

} // namespace ptsan

#endif /* PTSAN_MARKS_H */
