/* The calls that the plugin puts in a function.  See markers.def.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MARKERS_H
#define PTSAN_MARKERS_H

#include "ir.h"

namespace ptsan
{

enum class marker
{
#define PTSAN_MARKER(name, symbol, effect, signature) name,
#include "markers.def"
#undef PTSAN_MARKER
  none
};

/* The last argument of a settle marker: which service it stands for.  */
enum class settlement
{
  equal,
  order,
  signed_order,
  distance,
  offset
};

tree marker_function (marker which);

/* The marker that STMT calls, or marker::none.  */
marker marker_of (const gimple *stmt);

/* The call of WHICH that defines VALUE, or null.  */
gcall *defining_marker (tree value, marker which);

/* Add to CODE a recover marker that knows nothing but VALUE, and return its
   result.  */
tree recovered (class builder &code, tree value);

/* VALUE, without its ID if it is one of our pointers.  */
tree made_plain (builder &code, tree value);

/* ADDRESS, as a pointer that no optimizer can follow.  */
tree hidden (builder &code, tree address);

/* Declare the external function SYMBOL, of TYPE.  */
tree declare_function (const char *symbol, tree type);

/* The constant argument N of CALL.  */
inline HOST_WIDE_INT
constant_argument (const gimple *call, unsigned n)
{
  return TREE_INT_CST_LOW (gimple_call_arg (call, n));
}

/* The arguments of a check marker.  */
struct check_marker
{
  explicit check_marker (const gimple *call)
      : base (gimple_call_arg (call, 0)), pointer (gimple_call_arg (call, 1)),
        offset (constant_argument (call, 2)), size (gimple_call_arg (call, 3)),
        is_write (constant_argument (call, 4)),
        stays_near (constant_argument (call, 5))
  {
  }

  tree base, pointer;
  HOST_WIDE_INT offset;
  tree size;
  bool is_write, stays_near;
};

/* The arguments of a bound marker.  */
struct bound_marker
{
  explicit bound_marker (const gimple *call)
      : origin (gimple_call_arg (call, 0)),
        distance (gimple_call_arg (call, 1)), size (gimple_call_arg (call, 2)),
        is_write (constant_argument (call, 3)),
        object_size (constant_argument (call, 4)),
        form (ptsan_form (constant_argument (call, 5))),
        record (constant_argument (call, 6))
  {
  }

  tree origin, distance, size;
  bool is_write;
  unsigned HOST_WIDE_INT object_size;
  ptsan_form form;
  unsigned record;
};

} // namespace ptsan

#endif /* PTSAN_MARKERS_H */
