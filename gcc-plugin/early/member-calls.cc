/* What library calls do to the member arrays among their arguments.  The
   interceptors see only whole objects.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "early/member-pointers.h"
#include "markers.h"

namespace ptsan
{

namespace
{

/* How many characters a function reads or writes at a pointer.  */
enum class extent
{
  /* As many as argument OTHER says.  */
  counted,
  /* The product of arguments OTHER and OTHER + 1.  */
  product,
  /* The string in argument OTHER.  */
  string,
  /* The same, but no more than argument OTHER + 1 says.  */
  prefix,
  /* Its own string and that in argument OTHER.  */
  joined,
  /* The same, where argument OTHER + 1 limits the second.  */
  joined_prefix,
  /* As many as the result says, and a terminator.  */
  result,
  /* The same, but no more than argument OTHER says.  */
  result_prefix
};

struct effect
{
  const char *function;
  unsigned argument;
  bool is_write;
  extent covers;
  unsigned other;
};

/* Names that begin with "wcs" or "wmem" count wide characters.  */
const effect effects[] = {
#define PTSAN_EFFECT(function, argument, is_write, covers, other)             \
  { function, argument, is_write, extent::covers, other },
#include "early/member-calls.def"
#undef PTSAN_EFFECT
};

/* The name of the library function that CALL calls, less the decorations of
   builtins and of _FORTIFY_SOURCE where these leave its arguments in place. */
std::string
library_name (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee || !DECL_NAME (callee) || !TREE_PUBLIC (callee)
      || !(fndecl_built_in_p (callee) || system_decl_p (callee)))
    return "";
  std::string name = get_name (callee);
  const std::string builtin = "__builtin_";
  return name.compare (0, builtin.size (), builtin)
             ? name
             : name.substr (builtin.size ());
}

class call_marker
{
public:
  call_marker (gcall *call, const std::string &name)
      : m_call (call), m_code (call),
        m_wide (startswith (name.c_str (), "wcs")
                || startswith (name.c_str (), "wmem"))
  {
  }

  void mark (const effect &row, member_pointers &pointers);

private:
  tree
  argument (unsigned n)
  {
    return gimple_call_arg (m_call, n);
  }
  tree length (unsigned string, tree limit);
  tree result ();
  tree characters (const effect &row);

  gcall *m_call;
  builder m_code;
  bool m_wide;
};

/* The length of argument STRING, but no more than LIMIT if that is given.  */
tree
call_marker::length (unsigned string, tree limit)
{
  static tree functions[2];
  tree &function = functions[m_wide];
  if (!function)
    {
      function = declare_function (
          m_wide ? "__ptsan_wcsnlen" : "__ptsan_strnlen",
          build_function_type_list (size_type_node, const_ptr_type_node,
                                    size_type_node, NULL_TREE));
      DECL_PURE_P (function) = TREE_NOTHROW (function) = true;
    }
  tree known = m_wide || limit ? NULL_TREE : c_strlen (argument (string), 1);
  if (known && TREE_CODE (known) == INTEGER_CST)
    return known;
  return m_code.call (function,
                      { argument (string),
                        limit ? limit : word_constant (PTSAN_ADDRESS_MASK) });
}

/* One more than the call's result, which is zero if that is -1.  */
tree
call_marker::result ()
{
  if (!gimple_call_lhs (m_call))
    {
      gimple_call_set_lhs (m_call,
                           make_ssa_name (gimple_call_return_type (m_call)));
      update_stmt (m_call);
    }
  return m_code.binary (PLUS_EXPR, m_code.value (gimple_call_lhs (m_call)),
                        word_constant (1));
}

tree
call_marker::characters (const effect &row)
{
  auto plus = [this] (tree left, tree right) {
    return m_code.binary (PLUS_EXPR, left, right);
  };
  tree one = word_constant (1);
  switch (row.covers)
    {
    case extent::counted:
      return argument (row.other);
    case extent::product:
      return m_code.binary (MULT_EXPR, argument (row.other),
                            argument (row.other + 1));
    case extent::string:
      return plus (length (row.other, NULL_TREE), one);
    case extent::prefix:
      return m_code.binary (
          MIN_EXPR, plus (length (row.other, argument (row.other + 1)), one),
          argument (row.other + 1));
    case extent::joined:
    case extent::joined_prefix:
      {
        tree own = plus (length (row.argument, NULL_TREE), one);
        return plus (own, length (row.other, row.covers == extent::joined
                                                 ? NULL_TREE
                                                 : argument (row.other + 1)));
      }
    case extent::result:
      return result ();
    case extent::result_prefix:
      return m_code.binary (MIN_EXPR, result (), argument (row.other));
    }
  gcc_unreachable ();
}

void
call_marker::mark (const effect &row, member_pointers &pointers)
{
  bool afterwards = row.covers >= extent::result;
  bool takes_two = row.covers == extent::product
                   || row.covers == extent::prefix
                   || row.covers == extent::joined_prefix;
  if (std::max (row.argument, row.other + takes_two)
          >= gimple_call_num_args (m_call)
      || (afterwards && !INTEGRAL_TYPE_P (gimple_call_return_type (m_call))))
    return;
  member_pointer source = member_pointers::find (argument (row.argument));
  if (!source)
    return;

  /* A struct may be copied whole by way of its first member.  */
  tree size = m_code.binary (
      MULT_EXPR, characters (row),
      word_constant (m_wide ? WCHAR_TYPE_SIZE / BITS_PER_UNIT : 1));
  tree field = source.member.field ();
  if (!integer_zerop (byte_position (field))
      || !tree_int_cst_equal (size, TYPE_SIZE_UNIT (DECL_CONTEXT (field))))
    pointers.mark (m_code, source, argument (row.argument), size_zero_node,
                   size, row.is_write);
  if (afterwards)
    m_code.insert_after (m_call);
  else
    m_code.insert_before (m_call);
}

} // namespace

void
mark_member_call (gcall *call, member_pointers &pointers)
{
  std::string name = library_name (call);
  for (const effect &row : effects)
    if (name == row.function || name == format ("__%s_chk", row.function))
      if (name == row.function || row.covers < extent::result)
        call_marker (call, row.function).mark (row, pointers);
}

} // namespace ptsan
