/* Code and variables that the user wants unchecked.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/exemptions.h"

#include "early/instances.h"
#include "ignorelist.h"

namespace ptsan
{

namespace
{

ignore_list rules;

/* What is exempt from ASan reads out of bounds on purpose.  */
bool
exempt_function_p (tree function)
{
  tree attributes = DECL_ATTRIBUTES (function);
  tree others = lookup_attribute ("no_sanitize", attributes);
  return lookup_attribute (exempting_attribute, attributes)
         || (others && TREE_CODE (TREE_VALUE (others)) == INTEGER_CST
             && (TREE_INT_CST_LOW (TREE_VALUE (others)) & SANITIZE_ADDRESS));
}

/* Whether a rule of KIND names DECL, as the linker or the source does.  */
bool
listed_p (const char *kind, tree decl)
{
  return (DECL_ASSEMBLER_NAME_SET_P (decl)
          && ignore_list_matches (&rules, kind,
                                  original_symbol (decl).c_str ()))
         || (DECL_NAME (decl)
             && ignore_list_matches (&rules, kind, get_name (decl)));
}

} // namespace

bool
read_ignore_list (const char *path)
{
  std::string text;
  FILE *file = fopen (path, "rb");
  char buffer[BUFSIZ];
  while (size_t size = file ? fread (buffer, 1, sizeof buffer, file) : 0)
    text.append (buffer, size);
  bool failed = !file || ferror (file);
  if (failed)
    error ("cannot read the PTSan ignore list %qs: %m", path);
  if (file)
    fclose (file);

  unsigned line;
  const char *problem
      = ignore_list_add (&rules, text.data (), text.size (), &line);
  if (problem)
    error ("PTSan ignore list %qs, line %u: %s", path, line, problem);
  return !failed && !problem;
}

bool
apply_ignore_list ()
{
  tree function = current_function_decl;
  const char *file = DECL_SOURCE_FILE (function);
  if (listed_p ("fun", function)
      || (file && ignore_list_matches (&rules, "src", file))
      || ignore_list_matches (&rules, "mainfile", main_input_filename))
    for (tree decl : { function, DECL_ORIGIN (function) })
      DECL_ATTRIBUTES (decl) = tree_cons (get_identifier (exempting_attribute),
                                          NULL_TREE, DECL_ATTRIBUTES (decl));
  return exempt_function_p (function);
}

/* A function that is always inlined counts as part of its caller.  */
bool
exempt_p (const gimple *stmt)
{
  for (tree block = gimple_block (stmt); block && TREE_CODE (block) == BLOCK;
       block = BLOCK_SUPERCONTEXT (block))
    if (tree function = inlined_function (block))
      {
        if (exempt_function_p (function))
          return true;
        if (!lookup_attribute ("always_inline", DECL_ATTRIBUTES (function)))
          return false;
      }
  return exempt_function_p (current_function_decl);
}

bool
ignored_global_p (tree variable)
{
  return rules.newest && listed_p ("global", variable);
}

} // namespace ptsan
