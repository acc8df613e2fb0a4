/* The calls that the plugin puts in a function.  See markers.def.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "markers.h"

#include "builder.h"

namespace ptsan
{

namespace
{

enum class effect
{
  CALL,
  PINNED,
  CONST
};

struct marker_row
{
  const char *symbol;
  effect does;
  const char *signature;
};

const marker_row rows[] = {
#define PTSAN_MARKER(name, symbol, does, signature)                           \
  { symbol, effect::does, signature },
#include "markers.def"
#undef PTSAN_MARKER
};

tree
type_of_letter (char letter)
{
  switch (letter)
    {
    case 'p':
      return ptr_type_node;
    case 'w':
      return size_type_node;
    case 'b':
      return boolean_type_node;
    default:
      return void_type_node;
    }
}

tree
declare_marker (const marker_row &row)
{
  std::vector<tree> parameters;
  for (const char *letter = row.signature + 1; *letter; letter++)
    parameters.push_back (type_of_letter (*letter));
  tree type
      = build_function_type_array (type_of_letter (row.signature[0]),
                                   parameters.size (), parameters.data ());
  tree decl = declare_function (row.symbol, type);
  TREE_NOTHROW (decl) = true;
  TREE_READONLY (decl) = row.does == effect::CONST;
  DECL_IS_NOVOPS (decl) = row.does == effect::PINNED;
  DECL_ATTRIBUTES (decl)
      = tree_cons (get_identifier ("leaf"), NULL_TREE, NULL_TREE);
  return decl;
}

} // namespace

tree
declare_function (const char *symbol, tree type)
{
  tree name = get_identifier (symbol);
  tree decl = build_decl (BUILTINS_LOCATION, FUNCTION_DECL, name, type);
  SET_DECL_ASSEMBLER_NAME (decl, name);
  DECL_EXTERNAL (decl) = TREE_PUBLIC (decl) = DECL_ARTIFICIAL (decl) = true;
  DECL_VISIBILITY (decl) = VISIBILITY_DEFAULT;
  DECL_VISIBILITY_SPECIFIED (decl) = true;
  return keep (decl);
}

tree
marker_function (marker which)
{
  static tree decls[ARRAY_SIZE (rows)];
  tree &decl = decls[int (which)];
  if (!decl)
    decl = declare_marker (rows[int (which)]);
  return decl;
}

/* Markers are told by name, since those that went through link-time
   optimization have declarations of their own.  */
marker
marker_of (const gimple *stmt)
{
  tree callee = is_gimple_call (stmt) ? gimple_call_fndecl (stmt) : NULL_TREE;
  if (!callee || !DECL_ARTIFICIAL (callee) || !DECL_NAME (callee))
    return marker::none;
  const char *name = IDENTIFIER_POINTER (DECL_NAME (callee));
  if (startswith (name, "__ptsan"))
    for (unsigned i = 0; i < ARRAY_SIZE (rows); i++)
      if (strcmp (name, rows[i].symbol) == 0)
        return marker (i);
  return marker::none;
}

gcall *
defining_marker (tree value, marker which)
{
  if (ssa_p (value) && marker_of (SSA_NAME_DEF_STMT (value)) == which)
    return as_a<gcall *> (SSA_NAME_DEF_STMT (value));
  return nullptr;
}

tree
hidden (builder &code, tree address)
{
  return code.call (marker_function (marker::opaque), { code.value (address) },
                    TREE_TYPE (address));
}

tree
made_plain (builder &code, tree value)
{
  return code.call (marker_function (marker::plain), { value },
                    TREE_TYPE (value));
}

tree
recovered (builder &code, tree value)
{
  return code.call (
      marker_function (marker::recover),
      { value, null_pointer_node, word_constant (0), word_constant (0) },
      TREE_TYPE (value));
}

} // namespace ptsan
