/* What is known of the functions that code calls.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/callees.h"

#include "analysis/memory-builtins.h"
#include "early/instances.h"

namespace ptsan
{

namespace
{

callee_kind
classify_builtin (const gcall *call)
{
  /* Those of -fstrub, which came with GCC 14, are expanded in place.  */
  if (!memory_arguments (call).empty ()
      || strstr (get_name (gimple_call_fndecl (call)), "__strub_"))
    return callee_kind::intrinsic;
  switch (DECL_FUNCTION_CODE (gimple_call_fndecl (call)))
    {
    case BUILT_IN_PREFETCH:
    case BUILT_IN_VA_START:
    case BUILT_IN_VA_END:
    case BUILT_IN_VA_COPY:
    case BUILT_IN_SETJMP_SETUP:
    case BUILT_IN_UPDATE_SETJMP_BUF:
    case BUILT_IN_LONGJMP:
    case BUILT_IN_NONLOCAL_GOTO:
    case BUILT_IN_INIT_TRAMPOLINE:
    case BUILT_IN_ADJUST_TRAMPOLINE:
      return callee_kind::intrinsic;
    CASE_BUILT_IN_ALLOCA:
    case BUILT_IN_ASSUME_ALIGNED:
    case BUILT_IN_OBJECT_SIZE:
    case BUILT_IN_DYNAMIC_OBJECT_SIZE:
    case BUILT_IN_CONSTANT_P:
    case BUILT_IN_NEXT_ARG:
    case BUILT_IN_STACK_SAVE:
    case BUILT_IN_STACK_RESTORE:
    case BUILT_IN_SETJMP_RECEIVER:
    case BUILT_IN_SPECULATION_SAFE_VALUE_PTR:
    case BUILT_IN_ATOMIC_ALWAYS_LOCK_FREE:
    case BUILT_IN_ATOMIC_IS_LOCK_FREE:
    case BUILT_IN_FRAME_ADDRESS:
    case BUILT_IN_RETURN_ADDRESS:
    case BUILT_IN_EH_POINTER:
    case BUILT_IN_UNWIND_RESUME:
    case BUILT_IN_APPLY:
    case BUILT_IN_APPLY_ARGS:
    case BUILT_IN_RETURN:
      return callee_kind::transparent;
    default:
      return callee_kind::library;
    }
}

/* The definition in this unit that a call of FUNCTION is sure to reach.  */
cgraph_node *
certain_definition (tree function)
{
  cgraph_node *node = cgraph_node::get (function);
  if (!node || DECL_EXTERNAL (function)
      || !decl_binds_to_current_def_p (function))
    return nullptr;
  node = node->ultimate_alias_target ();
  return node->definition && !node->ifunc_resolver ? node : nullptr;
}

} // namespace

bool
takes_pointer_p (const gcall *call)
{
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    if (POINTER_TYPE_P (TREE_TYPE (gimple_call_arg (call, i))))
      return true;
  return false;
}

bool
link_walker_p (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  return callee && DECL_EXTERNAL (callee) && gimple_call_num_args (call) == 1
         && (startswith (symbol_name (callee), "_ZSt18_Rb_tree_increment")
             || startswith (symbol_name (callee), "_ZSt18_Rb_tree_decrement"));
}

bool
untouched_function_p (tree function)
{
  return lookup_attribute ("naked", DECL_ATTRIBUTES (function));
}

bool
open_to_callers_p (tree function)
{
  cgraph_node *node = cgraph_node::get (function);
  return !node || !node->local;
}

callee_kind
classify_callee (const gcall *call)
{
  if (gimple_call_internal_p (call))
    return gimple_call_flags (call) & ECF_CONST ? callee_kind::transparent
                                                : callee_kind::intrinsic;
  tree callee = gimple_call_fndecl (call);
  if (!callee)
    return callee_kind::unknown;
  if (fndecl_built_in_p (callee, BUILT_IN_MD))
    return callee_kind::intrinsic;
  if (startswith (symbol_name (callee), "__ptsan"))
    return callee_kind::runtime;
  if (link_walker_p (call))
    return callee_kind::transparent;
  if (fndecl_built_in_p (callee, BUILT_IN_NORMAL))
    {
      callee_kind kind = classify_builtin (call);
      if (kind != callee_kind::library || DECL_EXTERNAL (callee))
        return kind;
    }
  if (renamed_instance_p (callee))
    return callee_kind::checked;
  cgraph_node *node = certain_definition (callee);
  return node && !untouched_function_p (node->decl) ? callee_kind::checked
                                                    : callee_kind::unknown;
}

} // namespace ptsan
