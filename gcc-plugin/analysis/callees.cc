/* What is known of the functions that code calls.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/callees.h"

#include "analysis/intercepted.h"
#include "builder.h"
#include "markers.h"

namespace ptsan
{

namespace
{

const char interceptor_prefix[] = "__ptsan_";

struct interceptor
{
  bool frees;
  tree decl;
};

interceptor *
find_interceptor (const char *name)
{
  static std::unordered_map<std::string, interceptor> table;
  if (table.empty ())
    for (const intercepted_function *row = intercepted_functions; row->name;
         row++)
      table[row->name] = { row->frees, NULL_TREE };
  auto found = table.find (name);
  return found == table.end () ? nullptr : &found->second;
}

/* The functions, by DECL_UID, that were compiled and cannot free.  */
std::unordered_set<unsigned> never_freeing;

std::vector<std::string> replaced_symbols;

bool
atomic_name_p (const char *name)
{
  return startswith (name, "__atomic_") || startswith (name, "__sync_");
}

/* The name of the ordinary builtin that CALL calls, or "".  */
const char *
builtin_name (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  return callee && fndecl_built_in_p (callee, BUILT_IN_NORMAL)
             ? IDENTIFIER_POINTER (DECL_NAME (callee))
             : "";
}

/* The size of the object of an atomic builtin, or null if it has none.  */
tree
atomic_size (const gcall *call)
{
  switch (DECL_FUNCTION_CODE (gimple_call_fndecl (call)))
    {
    case BUILT_IN_ATOMIC_LOAD:
    case BUILT_IN_ATOMIC_STORE:
    case BUILT_IN_ATOMIC_EXCHANGE:
    case BUILT_IN_ATOMIC_COMPARE_EXCHANGE:
      return gimple_call_arg (call, 0);
    case BUILT_IN_ATOMIC_TEST_AND_SET:
    case BUILT_IN_ATOMIC_CLEAR:
      return word_constant (1);
    default:
      int size = atoi (strrchr (builtin_name (call), '_') + 1);
      return size ? word_constant (size) : NULL_TREE;
    }
}

std::vector<memory_argument>
atomic_arguments (const gcall *call)
{
  std::vector<memory_argument> list;
  tree size = atomic_size (call);
  bool loads = startswith (builtin_name (call), "__atomic_load");
  for (unsigned i = 0; size && i < gimple_call_num_args (call); i++)
    if (data_pointer_p (TREE_TYPE (gimple_call_arg (call, i))))
      list.push_back ({ i, size, list.empty () != loads });
  return list;
}

/* Whether the atomic builtin CALL has relaxed memory order.  */
bool
relaxed_p (const gcall *call)
{
  unsigned count = gimple_call_num_args (call);
  const char *name = builtin_name (call);
  return count && startswith (name, "__atomic_")
         && integer_zerop (gimple_call_arg (call, count - 1))
         && !strstr (name, "compare_exchange");
}

callee_kind
classify_builtin (const gcall *call)
{
  if (!memory_arguments (call).empty ())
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

bool
callee_may_free_p (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee)
    return true;
  const char *name = symbol_name (callee);
  if (startswith (name, interceptor_prefix))
    {
      interceptor *row = find_interceptor (name + strlen (interceptor_prefix));
      return !row || row->frees;
    }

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
  if (atomic_name_p (builtin_name (call)))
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
  cgraph_node *node = certain_definition (callee);
  return node && !untouched_function_p (node->decl) ? callee_kind::checked
                                                    : callee_kind::unknown;
}

tree
interceptor_for (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee || !DECL_EXTERNAL (callee) || !memory_arguments (call).empty ())
    return NULL_TREE;
  if (!fndecl_built_in_p (callee) && !system_decl_p (callee)
      && !DECL_IS_OPERATOR_NEW_P (callee)
      && !DECL_IS_OPERATOR_DELETE_P (callee))
    return NULL_TREE;
  const char *name = symbol_name (callee);
  interceptor *row = find_interceptor (name);
  if (!row)
    return NULL_TREE;
  if (!row->decl)
    {
      row->decl = declare_function (
          (interceptor_prefix + std::string (name)).c_str (),
          TREE_TYPE (callee));
      if (!DECL_WEAK (callee))
        replaced_symbols.push_back (name);
      DECL_IS_MALLOC (row->decl) = DECL_IS_MALLOC (callee);
      DECL_PURE_P (row->decl) = DECL_PURE_P (callee);
      TREE_NOTHROW (row->decl) = TREE_NOTHROW (callee);
      TREE_THIS_VOLATILE (row->decl) = TREE_THIS_VOLATILE (callee);
      if (flags_from_decl_or_type (callee) & ECF_LEAF)
        DECL_ATTRIBUTES (row->decl)
            = tree_cons (get_identifier ("leaf"), NULL_TREE, NULL_TREE);
    }
  return row->decl;
}

/* Other functions that a program defines mostly wrap the library's, and then
   need what the interceptor does for the heap or the kernel.  */
std::string
interceptor_replaced_by (tree function)
{
  const char *name = symbol_name (function);
  bool of_text = strstr (name, "printf") || strstr (name, "scanf");
  for (const char *prefix : { "str", "stp", "wcs", "wcp", "mem", "ato" })
    of_text |= startswith (name, prefix) && !startswith (name, "memalign");
  return of_text && TREE_PUBLIC (function) && !DECL_WEAK (function)
                 && !untouched_function_p (function) && find_interceptor (name)
             ? interceptor_prefix + std::string (name)
             : "";
}

const std::vector<std::string> &
intercepted_symbols ()
{
  return replaced_symbols;
}

std::vector<memory_argument>
memory_arguments (const gcall *call)
{
  auto argument = [call] (unsigned n) { return gimple_call_arg (call, n); };
  if (gimple_call_internal_p (call, IFN_ATOMIC_COMPARE_EXCHANGE))
    return { { 0, word_constant (constant_argument (call, 3) & 0xff), true } };
  if (atomic_name_p (builtin_name (call)))
    return atomic_arguments (call);
  if (!gimple_call_builtin_p (call, BUILT_IN_NORMAL))
    return {};
  switch (DECL_FUNCTION_CODE (gimple_call_fndecl (call)))
    {
    case BUILT_IN_MEMCPY:
    case BUILT_IN_MEMCPY_CHK:
    case BUILT_IN_MEMMOVE:
    case BUILT_IN_MEMMOVE_CHK:
    case BUILT_IN_MEMPCPY:
    case BUILT_IN_MEMPCPY_CHK:
      return { { 1, argument (2), false }, { 0, argument (2), true } };
    case BUILT_IN_MEMSET:
    case BUILT_IN_MEMSET_CHK:
      return { { 0, argument (2), true } };
    case BUILT_IN_MEMCMP:
    case BUILT_IN_MEMCMP_EQ:
    case BUILT_IN_BCMP:
      return { { 0, argument (2), false }, { 1, argument (2), false } };
    case BUILT_IN_BCOPY:
      return { { 0, argument (2), false }, { 1, argument (2), true } };
    case BUILT_IN_BZERO:
      return { { 0, argument (1), true } };
    default:
      return {};
    }
}

bool
may_free_p (const gimple *stmt)
{
  if (const gasm *assembly = dyn_cast<const gasm *> (stmt))
    return gimple_asm_clobbers_memory_p (assembly);
  const gcall *call = dyn_cast<const gcall *> (stmt);
  return call && call_may_free_p (call);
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
