/* The builtins that touch memory which their arguments describe: memcpy and
   its kin, the atomic operations, and functions like frexp.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MEMORY_BUILTINS_H
#define PTSAN_MEMORY_BUILTINS_H

#include "ir.h"

namespace ptsan
{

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

/* Whether CALL is an atomic builtin, and whether its order is relaxed.  */
bool atomic_builtin_p (const gcall *call);
bool relaxed_p (const gcall *call);

} // namespace ptsan

#endif /* PTSAN_MEMORY_BUILTINS_H */
