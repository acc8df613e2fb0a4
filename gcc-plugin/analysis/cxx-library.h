/* What the functions of libstdc++.so do with their arguments and results.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_CXX_LIBRARY_H
#define PTSAN_CXX_LIBRARY_H

#include "ir.h"

namespace ptsan
{

/* Elements of SIZE bytes at a call's argument.  */
struct library_range
{
  tree pointer;
  HOST_WIDE_INT size;
  /* How many, or null for one.  */
  tree count;
  bool is_write;
};

/* What must be there for CALL, if that goes to the library.  */
std::vector<library_range> library_ranges (const gcall *call);

/* Whether CALL does a dynamic_cast, whose result is null or in the same object
   as its first argument.  */
bool dynamic_cast_p (const gcall *call);

/* Whether CALL goes to a member of a string, whose result is a pointer,
   reference or iterator into that string's characters.  */
bool string_accessor_p (const gcall *call);

} // namespace ptsan

#endif /* PTSAN_CXX_LIBRARY_H */
