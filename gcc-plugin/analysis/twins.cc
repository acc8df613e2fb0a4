/* Twins of recovered pointers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/twins.h"

#include "analysis/origins.h"
#include "analysis/references.h"
#include "analysis/spans.h"
#include "builder.h"
#include "markers.h"

namespace ptsan
{

namespace
{

/* The statement that POINTER is derived from by sums alone, or null.  A vast
   offset may be meant to change the ID.  */
gimple *
first_definition (tree pointer)
{
  const int max_sums = 8;
  for (int i = 0; i < max_sums && ssa_p (pointer) && !abnormal_p (pointer);
       i++)
    {
      gimple *def = SSA_NAME_DEF_STMT (pointer);
      if (!is_gimple_assign (def) || !derived_from (def))
        return def;
      tree offset = gimple_assign_rhs2 (def);
      if (offset && ssa_p (offset) && !forward_offset_p (offset))
        return nullptr;
      pointer = range_at_pointer (derived_from (def), NULL_TREE).root;
    }
  return nullptr;
}

/* A parameter mostly has its ID already.  */
bool
recovery_p (const gimple *stmt)
{
  if (!stmt || marker_of (stmt) != marker::recover)
    return false;
  tree value = gimple_call_arg (stmt, 0);
  return ssa_p (value) && !abnormal_p (value)
         && !SSA_NAME_IS_DEFAULT_DEF (value);
}

} // namespace

gimple *
twins::source_of (tree pointer)
{
  gimple *def = first_definition (pointer);
  if (recovery_p (def))
    return def;
  gphi *phi = safe_dyn_cast<gphi *> (def);
  class loop *loop = phi ? gimple_bb (phi)->loop_father : nullptr;
  if (!phi || loop->header != gimple_bb (phi) || !loop->latch
      || bb_has_abnormal_pred (loop->header))
    return nullptr;
  gimple *next
      = first_definition (PHI_ARG_DEF_FROM_EDGE (phi, loop_latch_edge (loop)));
  return recovery_p (next) && flow_bb_inside_loop_p (loop, gimple_bb (next))
             ? phi
             : nullptr;
}

tree
twins::of_phi (gphi *phi)
{
  tree result = gimple_phi_result (phi);
  tree twin = m_known[result] = make_ssa_name (TREE_TYPE (result));
  gphi *merge = create_phi_node (twin, gimple_bb (phi));
  for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
    add_phi_arg (merge, unshare_expr (of (gimple_phi_arg_def (phi, i))),
                 gimple_phi_arg_edge (phi, i), UNKNOWN_LOCATION);
  return twin;
}

tree
twins::of (tree pointer)
{
  auto known = m_known.find (pointer);
  if (known != m_known.end ())
    return known->second;
  if (!source_of (pointer))
    return pointer;
  gimple *def = SSA_NAME_DEF_STMT (pointer);
  if (gphi *phi = dyn_cast<gphi *> (def))
    return of_phi (phi);

  builder code (def);
  tree twin;
  if (is_gimple_call (def))
    twin = gimple_call_arg (def, 0);
  else
    {
      byte_range range = derived_place (def);
      twin = code.offset (of (range.root), word_constant (range.constant));
      if (range.variable)
        twin = code.offset (twin, code.value (range.variable));
    }
  twin = code.convert (TREE_TYPE (pointer), twin);
  code.insert_before (def);
  return m_known[pointer] = twin;
}

} // namespace ptsan
