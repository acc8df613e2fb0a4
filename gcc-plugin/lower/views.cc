/* The pointers in the views and string iterators that a call passes by value.

                         copy = it;
     erase (it);   -->   copy.p = leave (copy.p, erase);
                         erase (copy);

   libstdc++ subtracts a string's plain pointer from such an iterator.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/views.h"

#include "analysis/layouts.h"
#include "builder.h"

namespace ptsan
{

view_arguments::view_arguments (gcall *call) : m_call (call)
{
  if (!gimple_call_must_tail_p (call))
    for (unsigned i = 0; i < gimple_call_num_args (call); i++)
      unpack (*gimple_call_arg_ptr (call, i));
}

void
view_arguments::unpack (tree &argument)
{
  if (!library_view_p (TREE_TYPE (argument)))
    return;
  tree copy = create_tmp_var (TYPE_MAIN_VARIANT (TREE_TYPE (argument)),
                              "ptsan_copy");
  builder code (m_call);
  code.add (gimple_build_assign (copy, argument));
  for (tree field = TYPE_FIELDS (TREE_TYPE (copy)); field;
       field = DECL_CHAIN (field))
    if (TREE_CODE (field) == FIELD_DECL && data_pointer_p (TREE_TYPE (field)))
      {
        tree ref = build3 (COMPONENT_REF, TREE_TYPE (field), copy, field,
                           NULL_TREE);
        m_members.push_back ({ ref, make_ssa_name (TREE_TYPE (field)) });
        code.add (
            gimple_build_assign (m_members.back ().value, unshare_expr (ref)));
      }
  code.insert_before (m_call);
  set_operand (m_call, argument, copy);
}

std::vector<tree *>
view_arguments::places ()
{
  std::vector<tree *> list;
  for (member &each : m_members)
    list.push_back (&each.value);
  return list;
}

void
view_arguments::store ()
{
  builder code (m_call);
  for (const member &each : m_members)
    code.add (gimple_build_assign (each.ref, each.value));
  code.insert_before (m_call);
}

} // namespace ptsan
