/* The runtime's interceptors, which stand in for functions of the C library.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/interceptors.h"

#include "analysis/callees.h"
#include "analysis/intercepted.h"
#include "analysis/memory-builtins.h"
#include "markers.h"

namespace ptsan
{

namespace
{

const char interceptor_prefix[] = "__ptsan_";

const intercepted_function *
find_interceptor (const char *name)
{
  static std::unordered_map<std::string, const intercepted_function *> table;
  if (table.empty ())
    for (const intercepted_function *row = intercepted_functions; row->name;
         row++)
      table[row->name] = row;
  auto found = table.find (name);
  return found == table.end () ? nullptr : found->second;
}

std::vector<std::string> replaced_symbols;

} // namespace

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
  if (!find_interceptor (name))
    return NULL_TREE;

  /* Declarations of one symbol may differ: glibc has an "error" that returns,
     and one that does not.  */
  static std::unordered_map<unsigned, tree> declared;
  tree &decl = declared[DECL_UID (callee)];
  if (!decl)
    {
      decl = declare_function (
          (interceptor_prefix + std::string (name)).c_str (),
          TREE_TYPE (callee));
      if (!DECL_WEAK (callee))
        replaced_symbols.push_back (name);
      DECL_IS_MALLOC (decl) = DECL_IS_MALLOC (callee);
      DECL_PURE_P (decl) = DECL_PURE_P (callee);
      TREE_NOTHROW (decl) = TREE_NOTHROW (callee);
      TREE_THIS_VOLATILE (decl) = TREE_THIS_VOLATILE (callee);
      if (flags_from_decl_or_type (callee) & ECF_LEAF)
        DECL_ATTRIBUTES (decl)
            = tree_cons (get_identifier ("leaf"), NULL_TREE, NULL_TREE);
    }
  return decl;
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

bool
keeping_interceptor_p (const char *symbol)
{
  const intercepted_function *row
      = startswith (symbol, interceptor_prefix)
            ? find_interceptor (symbol + strlen (interceptor_prefix))
            : nullptr;
  return row && !row->frees;
}

} // namespace ptsan
