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

/* The interceptor that stands in for CALL's callee, or null.  */
tree interceptor_for (const gcall *call);

/* If FUNCTION is the program's own version of one of the C library's that work
   on text, the symbol of its interceptor; else "".  */
std::string interceptor_replaced_by (tree function);

/* The symbols of the functions that interceptors stood in for.  */
const std::vector<std::string> &intercepted_symbols ();

/* A range of memory that an intrinsic reads or writes.  */
struct memory_argument
{
  unsigned index;
  tree size;
  bool is_write;
};

/* The ranges that CALL touches, if it is a memory builtin or an atomic
   operation.  Checking these leaves nothing for an interceptor to do.  */
std::vector<memory_argument> memory_arguments (const gcall *call);

/* Whether STMT may change the bounds of an existing object: by freeing it, or
   by letting another thread's doing so be seen.  */
bool may_free_p (const gimple *stmt);

/* Note for its callers whether the current function may free.  */
void summarize_function ();

} // namespace ptsan

#endif /* PTSAN_CALLEES_H */
