/* Keep the checked copies of a library's templates apart from unchecked ones.

   The linker keeps one copy of std::vector<std::string>::_M_realloc_insert for
   the whole program.  If that were ours, a library that was not rebuilt would
   find IDs in its own vectors, and would take each short string for a long
   one.  If it were theirs, checked code would lose its checks.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "early/instances.h"

namespace ptsan
{

namespace
{

const std::string suffix = PTSAN_INSTANCE_SUFFIX;

/* Whether NODE is a function's name under an older ABI.  Units of that time
   have their own copies, and the C++ front end cannot rename it.  */
bool
old_name_p (const symtab_node *node)
{
  return node->cpp_implicit_alias && DECL_ARTIFICIAL (node->decl)
         && DECL_IGNORED_P (node->decl);
}

/* Whether every unit that needs NODE has a copy, and none can tell which it
   gets.  */
bool
interchangeable_p (symtab_node *node)
{
  cgraph_node *function = dyn_cast<cgraph_node *> (node);
  if (function && old_name_p (node))
    return !function->callers && !node->referred_to_p ();
  return function && node->definition && DECL_COMDAT (node->decl)
         && !DECL_EXTERNAL (node->decl) && system_decl_p (node->decl)
         && !node->forced_by_abi && !node->force_output && !node->address_taken
         && !DECL_VIRTUAL_P (node->decl)
         && startswith (symbol_name (node->decl), "_Z");
}

/* NODE and the others of its group, such as a constructor's aliases.  */
std::vector<symtab_node *>
group_of (symtab_node *node)
{
  std::vector<symtab_node *> group{ node };
  for (symtab_node *next = node->same_comdat_group; next && next != node;
       next = next->same_comdat_group)
    group.push_back (next);
  return group;
}

tree
with_suffix (tree name)
{
  return get_identifier ((IDENTIFIER_POINTER (name) + suffix).c_str ());
}

void
rename (symtab_node *node)
{
  if (old_name_p (node))
    return node->remove ();
  SET_DECL_RTL (node->decl, NULL);
  symtab->change_decl_assembler_name (
      node->decl, with_suffix (DECL_ASSEMBLER_NAME (node->decl)));
  if (tree group = node->get_comdat_group_id ())
    node->set_comdat_group (with_suffix (group));
}

} // namespace

void
rename_instances ()
{
  std::vector<symtab_node *> chosen;
  cgraph_node *node;
  FOR_EACH_DEFINED_FUNCTION (node)
    {
      std::vector<symtab_node *> group = group_of (node);
      if (interchangeable_p (node->ultimate_alias_target ())
          && std::all_of (group.begin (), group.end (), interchangeable_p))
        chosen.push_back (node);
    }
  std::for_each (chosen.begin (), chosen.end (), rename);
}

bool
renamed_instance_p (tree function)
{
  return DECL_ASSEMBLER_NAME_SET_P (function)
         && endswith (symbol_name (function), suffix.c_str ());
}

std::string
original_symbol (tree decl)
{
  std::string name = symbol_name (decl);
  return name.substr (0, name.find (suffix));
}

} // namespace ptsan
