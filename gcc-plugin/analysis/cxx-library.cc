/* What the functions of libstdc++.so do with their arguments and results.

   Strings and streams are instantiated in the library, so at -O0 even s[i] is
   a call of unchecked code.  Their many overloads follow a few patterns, which
   the types of the parameters tell.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/cxx-library.h"

namespace ptsan
{

namespace
{

/* The functions that take a pointer to characters, and how many parameters
   further on their count is, if they have one.  */
const std::map<std::string, unsigned> count_distances = {
  { "__ct_base ", 1 },
  { "__ct_comp ", 1 },
  { "_M_append", 1 },
  { "_M_replace", 1 },
  { "__ostream_insert", 1 },
  { "append", 1 },
  { "assign", 1 },
  { "compare", 1 },
  { "get", 1 },
  { "getline", 1 },
  { "insert", 1 },
  { "operator+=", 1 },
  { "operator<<", 1 },
  { "operator=", 1 },
  { "read", 1 },
  { "readsome", 1 },
  { "replace", 1 },
  { "sgetn", 1 },
  { "sputn", 1 },
  { "write", 1 },
  { "find", 2 },
  { "find_first_not_of", 2 },
  { "find_first_of", 2 },
  { "find_last_not_of", 2 },
  { "find_last_of", 2 },
  { "rfind", 2 },
};

/* The callee of CALL if it is in namespace std and not compiled here, else
   null.  */
tree
library_callee (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (callee && DECL_EXTERNAL (callee) && DECL_NAME (callee)
      && system_decl_p (callee))
    for (const char *prefix : { "_ZS", "_ZNS", "_ZNKS" })
      if (startswith (symbol_name (callee), prefix))
        return callee;
  return NULL_TREE;
}

bool
method_p (tree function)
{
  return TREE_CODE (TREE_TYPE (function)) == METHOD_TYPE;
}

bool
characters_p (tree type)
{
  return POINTER_TYPE_P (type) && TREE_CODE (TREE_TYPE (type)) == INTEGER_TYPE
         && TYPE_PRECISION (TREE_TYPE (type)) <= 32;
}

/* The elements that TYPE, a pointer or reference, leads to.  A class need only
   be alive, for a base may be shorter than its type.  */
library_range
elements_at (tree pointer, tree type, tree count)
{
  tree element = TREE_TYPE (type);
  bool is_class = AGGREGATE_TYPE_P (element);
  return { pointer, is_class ? 1 : int_size_in_bytes (element), count,
           !is_class && !TYPE_READONLY (element) };
}

/* Add the characters that CALL is given, if its callee is known to use them.
   TYPES are those of its parameters.  */
void
add_characters (const gcall *call, const std::vector<tree> &types,
                std::vector<library_range> &ranges)
{
  auto known = count_distances.find (get_name (gimple_call_fndecl (call)));
  size_t at = std::find_if (types.begin (), types.end (),
                            [] (tree type) {
                              return TREE_CODE (type) == POINTER_TYPE
                                     && characters_p (type);
                            })
              - types.begin ();
  if (known == count_distances.end () || at == types.size ())
    return;
  /* Two pointers in a row are the ends of a range, which may be empty.  */
  if (at + 1 < types.size () && characters_p (types[at + 1]))
    return;
  size_t count = at + known->second;
  bool is_counted = count < types.size () && word_p (types[count]);
  ranges.push_back (
      elements_at (gimple_call_arg (call, at), types[at],
                   is_counted ? gimple_call_arg (call, count) : NULL_TREE));
}

} // namespace

bool
dynamic_cast_p (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  return callee && DECL_EXTERNAL (callee) && DECL_NAME (callee)
         && id_equal (DECL_NAME (callee), "__dynamic_cast")
         && gimple_call_num_args (call) == 4;
}

std::vector<library_range>
library_ranges (const gcall *call)
{
  if (dynamic_cast_p (call))
    return { { gimple_call_arg (call, 0), sizeof (void *), NULL_TREE,
               false } };
  std::vector<library_range> ranges;
  tree callee = library_callee (call);
  if (!callee)
    return ranges;
  std::vector<tree> types = parameter_types (TREE_TYPE (callee), call);

  /* An empty class has one byte, and at link time the size may be unknown.  */
  for (size_t i = 0; i < types.size (); i++)
    if (i == 0 && method_p (callee)
            ? int_size_in_bytes (TREE_TYPE (types[i])) != 1
            : TREE_CODE (types[i]) == REFERENCE_TYPE
                  && int_size_in_bytes (TREE_TYPE (types[i])) > 1)
      ranges.push_back (
          elements_at (gimple_call_arg (call, i), types[i], NULL_TREE));
  add_characters (call, types, ranges);
  return ranges;
}

bool
string_accessor_p (const gcall *call)
{
  tree callee = library_callee (call);
  if (!callee || !method_p (callee) || get_name (callee)[0] == '_'
      || type_name (TYPE_METHOD_BASETYPE (TREE_TYPE (callee)))
             != "basic_string")
    return false;
  tree result = gimple_call_return_type (call);
  return characters_p (result) || type_name (result) == "__normal_iterator"
         || type_name (result) == "reverse_iterator";
}

} // namespace ptsan
