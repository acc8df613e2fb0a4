/* GCC's headers in the order that they need, and all that differs between
   its versions.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_GCC_H
#define PTSAN_GCC_H

/* GCC poisons names that the standard headers use, so these come first.  */
#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "gcc-plugin.h"

#include "backend.h"
#include "target.h"
#include "rtl.h"
#include "tree.h"
#include "gimple.h"
#include "cfghooks.h"
#include "memmodel.h"
#include "tm_p.h"
#include "tree-pass.h"
#include "ssa.h"
#include "emit-rtl.h"
#include "cgraph.h"
#include "context.h"
#include "diagnostic.h"
#include "fold-const.h"
#include "stor-layout.h"
#include "attribs.h"
#include "varasm.h"
#include "output.h"
#include "calls.h"
#include "builtins.h"
#include "cfganal.h"
#include "cfgloop.h"
#include "cfgloopmanip.h"
#include "gimple-iterator.h"
#include "gimple-fold.h"
#include "gimple-pretty-print.h"
#include "gimple-walk.h"
#include "gimplify.h"
#include "gimplify-me.h"
#include "internal-fn.h"
#include "langhooks.h"
#include "opts.h"
#include "plugin.h"
#include "sreal.h"
#include "tree-cfg.h"
#include "tree-dfa.h"
#include "tree-eh.h"
#include "tree-into-ssa.h"
#include "tree-ssa.h"
#include "tree-ssa-address.h"
#include "tree-ssa-loop.h"
#include "tree-ssa-loop-manip.h"
#include "tree-ssa-loop-niter.h"
#include "tree-scalar-evolution.h"
#include "file-prefix-map.h"
#include "value-query.h"

#include "abi.h"

#include "bversion.h"

namespace ptsan
{

/* Whether STMT marks the end of a variable's storage, as opposed to the end
   of an object that lived in it.  */
inline bool
ends_storage_p (const gimple *stmt)
{
#if BUILDING_GCC_MAJOR >= 14
  return gimple_clobber_p (stmt, CLOBBER_STORAGE_END);
#else
  return gimple_clobber_p (stmt, CLOBBER_EOL);
#endif
}

/* Set *MIN and *MAX to what is known everywhere of the integer VALUE.  */
inline void
known_range (tree value, widest_int *min, widest_int *max)
{
  tree type = TREE_TYPE (value);
  signop sign = TYPE_SIGN (type);
  int_range<2> range;
  if (get_global_range_query ()->range_of_expr (range, value)
      && !range.undefined_p ())
    {
      *min = widest_int::from (range.lower_bound (), sign);
      *max = widest_int::from (range.upper_bound (), sign);
      return;
    }
  *min = widest_int::from (wi::min_value (TYPE_PRECISION (type), sign), sign);
  *max = widest_int::from (wi::max_value (TYPE_PRECISION (type), sign), sign);
}

/* Whether -fstrict-flex-arrays says that the trailing array FIELD ends where
   it is declared to.  */
inline bool
strictly_sized_p (const_tree field ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_MAJOR >= 13
  return DECL_NOT_FLEXARRAY (field);
#else
  return false;
#endif
}

/* The call in BB that has the musttail attribute, or null.  */
inline gimple *
musttail_call (basic_block bb ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_MAJOR >= 15
  if (cfun->has_musttail)
    for (auto gsi = gsi_start_bb (bb); !gsi_end_p (gsi); gsi_next (&gsi))
      if (gcall *call = dyn_cast<gcall *> (gsi_stmt (gsi)))
        if (gimple_call_must_tail_p (call))
          return call;
#endif
  return nullptr;
}

#ifdef GCC_AARCH64_H
/* Whether indirect branches must land on a branch-target instruction.  */
inline bool
bti_enabled_p ()
{
#if BUILDING_GCC_MAJOR >= 13
  return aarch_enable_bti == 1;
#else
  return aarch64_enable_bti == 1;
#endif
}
#endif

} // namespace ptsan

#endif /* PTSAN_GCC_H */
