/* Which statements may change the bounds of an object.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/frees.h"

#include "analysis/callees.h"
#include "analysis/interceptors.h"
#include "analysis/memory-builtins.h"
#include "markers.h"

namespace ptsan
{

namespace
{

/* The functions, by DECL_UID, that were compiled and cannot free.  */
std::unordered_set<unsigned> never_freeing;

bool
callee_may_free_p (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee)
    return true;
  if (keeping_interceptor_p (symbol_name (callee)))
    return false;

  /* Copies of an inline function all do the same.  */
  cgraph_node *node = cgraph_node::get (callee);
  if (node && node->get_availability () >= AVAIL_AVAILABLE)
    return !never_freeing.count (
        DECL_UID (node->ultimate_alias_target ()->decl));
  return true;
}

bool
call_may_free_p (const gcall *call)
{
  switch (marker_of (call))
    {
    case marker::none:
      break;
    case marker::resize:
    case marker::end:
    case marker::dynamic_end:
    case marker::unwound:
      return true;
    default:
      return false;
    }
  if (gimple_call_flags (call) & (ECF_CONST | ECF_PURE))
    return false;
  if (gimple_call_internal_p (call))
    {
      internal_fn function = gimple_call_internal_fn (call);
      return startswith (internal_fn_name (function), "ATOMIC")
             || function == IFN_ABNORMAL_DISPATCHER;
    }
  if (atomic_builtin_p (call))
    return !relaxed_p (call);
  if (gimple_call_builtin_p (call, BUILT_IN_MD))
    return strstr (symbol_name (gimple_call_fndecl (call)), "fence");
  switch (classify_callee (call))
    {
    case callee_kind::intrinsic:
    case callee_kind::transparent:
      return gimple_call_builtin_p (call, BUILT_IN_APPLY);
    case callee_kind::library:
      /* The mathematical functions are among those that take no pointer
         and cannot call back.  */
      return takes_pointer_p (call) || !(gimple_call_flags (call) & ECF_LEAF)
             || gimple_call_num_args (call) == 0;
    default:
      return callee_may_free_p (call);
    }
}

} // namespace

bool
may_free_p (const gimple *stmt)
{
  if (const gasm *assembly = dyn_cast<const gasm *> (stmt))
    return gimple_asm_clobbers_memory_p (assembly);
  const gcall *call = dyn_cast<const gcall *> (stmt);
  return call && call_may_free_p (call);
}

bool
self_contained_p (const class loop *loop)
{
  for (basic_block bb : blocks_of (loop))
    {
      std::vector<gimple *> all = statements (bb);
      if (bb_has_abnormal_pred (bb) || has_abnormal_or_eh_outgoing_edge_p (bb)
          || std::any_of (all.begin (), all.end (), may_free_p))
        return false;
    }
  return true;
}

void
summarize_function ()
{
  /* Only what happens on the way to a return matters to the caller.  */
  std::vector<basic_block> pending{ EXIT_BLOCK_PTR_FOR_FN (cfun) };
  std::vector<bool> returns (last_basic_block_for_fn (cfun));
  while (!pending.empty ())
    {
      basic_block bb = pending.back ();
      pending.pop_back ();
      for (edge e : bb->preds)
        if (!returns[e->src->index])
          {
            returns[e->src->index] = true;
            pending.push_back (e->src);
          }
    }

  bool may_be_left_otherwise = flag_exceptions;
  for (gimple *stmt : statements ())
    if ((may_be_left_otherwise || returns[gimple_bb (stmt)->index])
        && marker_of (stmt) == marker::none && may_free_p (stmt)
        && !(is_gimple_call (stmt)
             && gimple_call_fndecl (stmt) == current_function_decl
             && decl_binds_to_current_def_p (current_function_decl)))
      return;
  dump_note (nullptr, "function cannot free");
  never_freeing.insert (DECL_UID (current_function_decl));
}

} // namespace ptsan
