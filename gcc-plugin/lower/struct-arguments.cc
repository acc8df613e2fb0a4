/* The pointers in the small structs that a call passes by value.

                         copy = it;
     erase (it);   -->   copy.p = leave (copy.p, erase);
                         erase (copy);

   An iterator or a view is such a struct, and libstdc++ subtracts its own
   plain pointers from those in them. SPDX-License-Identifier: GPL-3.0-or-later
 */

#include "lower/struct-arguments.h"

#include "analysis/layouts.h"
#include "builder.h"

namespace ptsan
{

struct_arguments::struct_arguments (gcall *call) : m_call (call)
{
  if (!gimple_call_must_tail_p (call))
    for (unsigned i = 0; i < gimple_call_num_args (call); i++)
      unpack (*gimple_call_arg_ptr (call, i));
}

void
struct_arguments::unpack (tree &argument)
{
  const HOST_WIDE_INT max_size = 4 * sizeof (void *);
  tree type = TREE_TYPE (argument);
  if (TREE_CODE (type) != RECORD_TYPE || TREE_ADDRESSABLE (type)
      || int_size_in_bytes (type) > max_size)
    return;
  uint64_t words = pointer_words (type, true);
  if (!words)
    return;

  tree copy = create_tmp_var (TYPE_MAIN_VARIANT (type), "ptsan_copy");
  SET_DECL_ALIGN (copy,
                  std::max (DECL_ALIGN (copy), TYPE_ALIGN (ptr_type_node)));
  builder code (m_call);
  code.add (gimple_build_assign (copy, argument));
  for (; words; words &= words - 1)
    {
      tree ref = build2 (MEM_REF, ptr_type_node, build_fold_addr_expr (copy),
                         build_int_cst (build_pointer_type (TREE_TYPE (copy)),
                                        ctz_hwi (words) * sizeof (void *)));
      m_members.push_back ({ ref, make_ssa_name (ptr_type_node) });
      code.add (
          gimple_build_assign (m_members.back ().value, unshare_expr (ref)));
    }
  code.insert_before (m_call);
  set_operand (m_call, argument, copy);
}

std::vector<tree *>
struct_arguments::places ()
{
  std::vector<tree *> list;
  for (member &each : m_members)
    list.push_back (&each.value);
  return list;
}

void
struct_arguments::store ()
{
  builder code (m_call);
  for (const member &each : m_members)
    code.add (gimple_build_assign (each.ref, each.value));
  code.insert_before (m_call);
}

} // namespace ptsan
