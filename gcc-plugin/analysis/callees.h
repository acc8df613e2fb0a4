/* What is known of the functions that code calls.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_CALLEES_H
#define PTSAN_CALLEES_H

#include "ir.h"

namespace ptsan
{

enum class callee_kind
{
  /* Ours: a marker, an interceptor or another function of the runtime.  */
  runtime,
  /* Compiled with this unit.  */
  checked,
  /* Expanded by GCC, which follows all its pointer arguments.  */
  intrinsic,
  /* Expanded by GCC, which follows none; or else a link_walker_p.  */
  transparent,
  /* A builtin that becomes a call into a system library.  */
  library,
  /* To be found out at run time.  */
  unknown
};

callee_kind classify_callee (const gcall *call);

/* Whether CALL asks libstdc++ for a tree's next or previous node.  Markers
   around it do what those of a foreign layout do.  */
bool link_walker_p (const gcall *call);

/* Whether CALL has a pointer among its arguments.  */
bool takes_pointer_p (const gcall *call);

/* Whether the plugin leaves FUNCTION's body alone.  */
bool untouched_function_p (tree function);

/* Whether code that is not in this unit may call FUNCTION.  */
bool open_to_callers_p (tree function);

} // namespace ptsan

#endif /* PTSAN_CALLEES_H */
