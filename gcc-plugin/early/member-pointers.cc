/* Pointers that come from a member array.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "early/member-pointers.h"

#include "analysis/origins.h"

namespace ptsan
{

namespace
{

/* Whether OUTER is RECORD or has one in it.  */
bool
contains_p (tree outer, tree record)
{
  outer = strip_array_types (outer);
  if (TYPE_MAIN_VARIANT (outer) == TYPE_MAIN_VARIANT (record))
    return true;
  if (RECORD_OR_UNION_TYPE_P (outer))
    for (tree field = TYPE_FIELDS (outer); field; field = DECL_CHAIN (field))
      if (TREE_CODE (field) == FIELD_DECL
          && contains_p (TREE_TYPE (field), record))
        return true;
  return false;
}

/* Whether TYPE is a struct that goes on for as long as there is memory.  One
   that is laid over a member is meant to run into the next.  */
bool
open_ended_p (tree type)
{
  tree last = last_member (type);
  return last && TREE_CODE (TREE_TYPE (last)) == ARRAY_TYPE
         && int_size_in_bytes (TREE_TYPE (last)) <= 0;
}

} // namespace

member_pointer
member_pointers::find (tree pointer, tree type)
{
  member_pointer found;
  std::vector<tree> types{ type };
  auto step = [&] (tree value, gimple *user) -> source_step {
    if (!data_pointer_p (TREE_TYPE (value)) || abnormal_p (value))
      return { false, NULL_TREE };
    if (user)
      types.push_back (TREE_TYPE (TREE_TYPE (gimple_get_lhs (user))));
    if (ssa_p (value))
      types.push_back (TREE_TYPE (TREE_TYPE (value)));
    if (TREE_CODE (value) != ADDR_EXPR)
      {
        tree from = ssa_p (value) ? derived_from (SSA_NAME_DEF_STMT (value))
                                  : NULL_TREE;
        return { from != NULL_TREE, from };
      }
    member_array member = member_array_of (TREE_OPERAND (value, 0));
    bool constant = is_gimple_min_invariant (value);
    bool agrees
        = member
          && (!found
              || (constant && operand_equal_p (member.ref, found.member.ref)));
    found = { member, value, constant ? nullptr : user };
    return { agrees, NULL_TREE };
  };
  if (!all_sources_p (pointer, NULL_TREE, step))
    return {};

  if (found)
    for (tree pointee : types)
      if (open_ended_p (pointee)
          || contains_p (pointee, DECL_CONTEXT (found.member.field ())))
        return {};
  return found;
}

tree
member_pointers::start (const member_pointer &source)
{
  tree address = build_fold_addr_expr (unshare_expr (source.member.ref));
  if (!source.taken_by)
    return address;
  tree &known = m_starts[source.taken_by];
  if (!known)
    {
      builder code (source.taken_by);
      known = code.value (address);
      code.insert_before (source.taken_by);
    }
  return known;
}

void
member_pointers::mark (builder &code, const member_pointer &source,
                       tree pointer, tree offset, tree size, bool is_write)
{
  /* The common case needs no arithmetic, and so is seen to be safe.  */
  tree first = start (source),
       distance = fold_convert (size_type_node, offset);
  gassign *def = defining_assignment (pointer);
  bool is_start = TREE_OPERAND (source.address, 0) == source.member.ref
                  && source.address
                         == (def && gimple_assign_single_p (def)
                                 ? gimple_assign_rhs1 (def)
                                 : pointer);
  if (!is_start)
    distance = fold_build2 (
        PLUS_EXPR, size_type_node, distance,
        fold_convert (size_type_node,
                      build2 (POINTER_DIFF_EXPR, ptrdiff_type_node,
                              fold_convert (ptr_type_node, pointer),
                              fold_convert (ptr_type_node, first))));
  mark_member (code, source.member, first, distance, size, is_write);
}

} // namespace ptsan
