/* The builtins that touch memory which their arguments describe: memcpy and
   its kin, the atomic operations, and functions like frexp.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/memory-builtins.h"

#include "builder.h"
#include "markers.h"

namespace ptsan
{

namespace
{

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

/* The results that a mathematical builtin stores through its pointers.  */
std::vector<memory_argument>
stored_results (const gcall *call)
{
  std::vector<memory_argument> list;
  tree type = TREE_TYPE (gimple_call_fndecl (call));
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree parameter = type_argument_type (type, i + 1);
      if (POINTER_TYPE_P (parameter))
        list.push_back ({ i, TYPE_SIZE_UNIT (TREE_TYPE (parameter)), true });
    }
  return list;
}

} // namespace

bool
atomic_builtin_p (const gcall *call)
{
  const char *name = builtin_name (call);
  return startswith (name, "__atomic_") || startswith (name, "__sync_");
}

bool
relaxed_p (const gcall *call)
{
  unsigned count = gimple_call_num_args (call);
  const char *name = builtin_name (call);
  return count && startswith (name, "__atomic_")
         && integer_zerop (gimple_call_arg (call, count - 1))
         && !strstr (name, "compare_exchange");
}

std::vector<memory_argument>
memory_arguments (const gcall *call)
{
  auto argument = [call] (unsigned n) { return gimple_call_arg (call, n); };
  if (gimple_call_internal_p (call, IFN_ATOMIC_COMPARE_EXCHANGE))
    return { { 0, word_constant (constant_argument (call, 3) & 0xff), true } };
  if (atomic_builtin_p (call))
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
      /* clang-format off */
    CASE_FLT_FN (BUILT_IN_FREXP):
    CASE_FLT_FN (BUILT_IN_MODF):
    CASE_FLT_FN (BUILT_IN_REMQUO):
    CASE_FLT_FN (BUILT_IN_SINCOS):
    CASE_FLT_FN_REENT (BUILT_IN_LGAMMA):
      return stored_results (call);
      /* clang-format on */
    default:
      return {};
    }
}

} // namespace ptsan
