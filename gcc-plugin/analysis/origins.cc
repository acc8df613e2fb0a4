/* Base-pointer analysis.  PHIs start out agreeing with anything, and the
   blocks are visited until nothing changes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"

#include "analysis/objects.h"
#include "markers.h"

namespace ptsan
{

tree
address_root (tree address)
{
  tree root = reference_root (TREE_OPERAND (address, 0));
  if (TREE_CODE (root) != MEM_REF)
    return root;
  root = TREE_OPERAND (root, 0);
  return TREE_CODE (root) == ADDR_EXPR ? address_root (root) : root;
}

tree
derived_from (const gimple *stmt)
{
  if (gimple_call_builtin_p (stmt, BUILT_IN_ASSUME_ALIGNED))
    return gimple_call_arg (stmt, 0);
  if (!is_gimple_assign (stmt) || !ssa_p (gimple_assign_lhs (stmt))
      || !pointer_p (TREE_TYPE (gimple_assign_lhs (stmt))))
    return NULL_TREE;
  tree operand = gimple_assign_rhs1 (stmt);
  switch (gimple_assign_rhs_code (stmt))
    {
    case ADDR_EXPR:
    case POINTER_PLUS_EXPR:
    case SSA_NAME:
    CASE_CONVERT:
      return pointer_p (TREE_TYPE (operand)) ? operand : NULL_TREE;
    default:
      return NULL_TREE;
    }
}

byte_range
derived_place (const gimple *stmt)
{
  byte_range place = range_at_pointer (derived_from (stmt), size_zero_node);
  return is_gimple_assign (stmt) && gimple_assign_rhs2 (stmt)
             ? place.moved_by (gimple_assign_rhs2 (stmt))
             : place;
}

tree
origin_object (tree origin)
{
  if (!ssa_p (origin))
    return object_p (origin) ? origin : NULL_TREE;
  gimple *def = SSA_NAME_DEF_STMT (origin);
  switch (marker_of (def))
    {
    case marker::begin:
    case marker::global:
    case marker::thread_variable:
      if (TREE_CODE (gimple_call_arg (def, 0)) == ADDR_EXPR)
        return address_root (gimple_call_arg (def, 0));
      return NULL_TREE;
    default:
      return NULL_TREE;
    }
}

bool
all_sources_p (tree pointer, tree stop,
               const std::function<source_step (tree, gimple *)> &step)
{
  const size_t max_values = 32;
  std::vector<std::pair<tree, gimple *>> values{ { pointer, nullptr } };
  auto reach = [&] (tree value, gimple *user) {
    for (const auto &known : values)
      if (known.first == value)
        return;
    values.emplace_back (value, user);
  };

  for (size_t i = 0; i < values.size (); i++)
    {
      tree value = values[i].first;
      gimple *def = ssa_p (value) ? SSA_NAME_DEF_STMT (value) : nullptr;
      if (value == stop)
        continue;
      if (i >= max_values)
        return false;
      gphi *phi = safe_dyn_cast<gphi *> (def);
      if (phi && !abnormal_p (value))
        {
          for (unsigned n = 0; n < gimple_phi_num_args (phi); n++)
            reach (gimple_phi_arg_def (phi, n), phi);
          continue;
        }
      source_step outcome = step (value, values[i].second);
      if (!outcome.good)
        return false;
      if (outcome.next)
        reach (outcome.next, def);
    }
  return true;
}

origins::origins () : m_origins (num_ssa_names)
{
  std::vector<std::pair<gimple *, tree>> definitions;
  for (gimple *stmt : phis_and_statements ())
    {
      tree result = gimple_get_lhs (stmt);
      if (result && ssa_p (result)
          && (is_a<gphi *> (stmt) ? pointer_p (TREE_TYPE (result))
                                  : derived_from (stmt) != NULL_TREE))
        definitions.emplace_back (stmt, result);
    }

  for (unsigned version = 1; version < m_origins.size (); version++)
    m_origins[version] = ssa_name (version);
  for (const auto &definition : definitions)
    m_origins[SSA_NAME_VERSION (definition.second)] = NULL_TREE;

  for (bool changed = true; changed;)
    {
      changed = false;
      for (const auto &definition : definitions)
        changed |= update (definition.first, definition.second);
    }
}

/* Recompute the origin of RESULT, and return whether it changed.  A name that
   has become its own origin stays so, which ends the iteration.  */
bool
origins::update (gimple *stmt, tree result)
{
  tree &known = m_origins[SSA_NAME_VERSION (result)];
  if (known == result)
    return false;
  tree origin = derive (stmt, result);
  if (origin && (abnormal_p (origin) || TREE_CODE (origin) == INTEGER_CST))
    origin = result;
  std::swap (known, origin);
  return known != origin;
}

tree
origins::derive (gimple *stmt, tree result) const
{
  gphi *phi = dyn_cast<gphi *> (stmt);
  if (!phi)
    return current (derived_from (stmt));
  if (abnormal_p (result))
    return result;
  tree common = NULL_TREE;
  for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
    if (tree origin = current (gimple_phi_arg_def (phi, i)))
      {
        if (common && common != origin)
          return result;
        common = origin;
      }
  return common;
}

tree
origins::current (tree pointer) const
{
  if (TREE_CODE (pointer) == ADDR_EXPR)
    pointer = address_root (pointer);
  if (ssa_p (pointer) && SSA_NAME_VERSION (pointer) < m_origins.size ())
    return m_origins[SSA_NAME_VERSION (pointer)];
  return pointer;
}

tree
origins::of (tree pointer) const
{
  tree origin = current (pointer);
  return origin ? origin : pointer;
}

} // namespace ptsan
