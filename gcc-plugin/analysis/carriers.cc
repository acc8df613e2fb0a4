/* Which values carry an ID in their top bits.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/carriers.h"

namespace ptsan
{

namespace
{

bool
word_or_pointer_p (tree value)
{
  return pointer_p (TREE_TYPE (value)) || word_p (TREE_TYPE (value));
}

content
join (content left, content right)
{
  if (left > right)
    std::swap (left, right);
  return left == content::clean && right == content::carrier ? content::mixed
                                                             : right;
}

/* The place of the pointer that the ADDR_EXPR ADDRESS moves, or null.  */
tree *
address_pointer (tree address)
{
  tree root = reference_root (TREE_OPERAND (address, 0));
  return TREE_CODE (root) == MEM_REF || TREE_CODE (root) == TARGET_MEM_REF
             ? &TREE_OPERAND (root, 0)
             : nullptr;
}

/* Whether STMT is a difference of GCC's own making.  That may be of pointers
   that the program keeps as integers.  */
bool
invented_difference_p (const gassign *stmt)
{
  tree_code code = gimple_assign_rhs_code (stmt);
  return (code == MINUS_EXPR || code == NEGATE_EXPR)
         && !gimple_has_location (stmt)
         && ssa_p (gimple_op (stmt, gimple_num_ops (stmt) - 1));
}

} // namespace

carriers::carriers () : m_contents (num_ssa_names)
{
  std::vector<std::pair<gimple *, tree>> definitions;
  for (gimple *stmt : phis_and_statements ())
    {
      tree result = gimple_get_lhs (stmt);
      if (result && ssa_p (result) && word_or_pointer_p (result))
        definitions.emplace_back (stmt, result);
    }

  unsigned version;
  tree name;
  FOR_EACH_SSA_NAME (version, name, cfun)
    m_contents[version] = POINTER_TYPE_P (TREE_TYPE (name)) ? content::carrier
                                                            : content::clean;
  for (const auto &definition : definitions)
    m_contents[SSA_NAME_VERSION (definition.second)] = content::unknown;

  for (bool changed = true; changed;)
    {
      changed = false;
      for (const auto &definition : definitions)
        {
          content &known = m_contents[SSA_NAME_VERSION (definition.second)];
          content found
              = join (known, derive (definition.first, definition.second));
          changed |= found != known;
          known = found;
        }
    }
}

content
carriers::of (tree value) const
{
  bool is_pointer = POINTER_TYPE_P (TREE_TYPE (value));
  if (ssa_p (value))
    return SSA_NAME_VERSION (value) < m_contents.size ()
               ? m_contents[SSA_NAME_VERSION (value)]
               : content::mixed;
  if (TREE_CODE (value) == INTEGER_CST && is_pointer
      && TREE_INT_CST_LOW (value) > PTSAN_ADDRESS_MASK)
    return content::carrier;
  return is_pointer ? content::plain : content::clean;
}

bool
carriers::offset_p (tree value) const
{
  return !value || of (value) <= content::clean;
}

tree *
carriers::moved_operand (gimple *stmt) const
{
  gassign *assign = dyn_cast<gassign *> (stmt);
  if (!assign || !ssa_p (gimple_assign_lhs (assign))
      || !word_or_pointer_p (gimple_assign_lhs (assign))
      || invented_difference_p (assign))
    return nullptr;
  tree *first = gimple_assign_rhs1_ptr (assign);
  auto address_p = [this] (tree value) {
    return word_or_pointer_p (value)
           && (of (value) == content::carrier || of (value) == content::plain);
  };
  switch (gimple_assign_rhs_code (assign))
    {
    case ADDR_EXPR:
      {
        tree root = reference_root (TREE_OPERAND (*first, 0));
        if (TREE_CODE (root) == TARGET_MEM_REF
            && (!offset_p (TMR_INDEX (root)) || !offset_p (TMR_INDEX2 (root))
                || TREE_CODE (TMR_BASE (root)) == INTEGER_CST))
          return nullptr;
        tree *pointer = address_pointer (*first);
        return pointer ? pointer : first;
      }
    case SSA_NAME:
    case INTEGER_CST:
    CASE_CONVERT:
      return address_p (*first) ? first : nullptr;
    case PLUS_EXPR:
      if (of (gimple_assign_rhs2 (assign)) == content::carrier)
        return offset_p (*first) ? gimple_assign_rhs2_ptr (assign) : nullptr;
      /* FALLTHRU */
    case POINTER_PLUS_EXPR:
    case MINUS_EXPR:
      return address_p (*first) && !integer_zerop (*first)
                     && offset_p (gimple_assign_rhs2 (assign))
                 ? first
                 : nullptr;
    default:
      return nullptr;
    }
}

content
carriers::derive_integer (gassign *stmt) const
{
  if (invented_difference_p (stmt))
    return content::mixed;
  switch (gimple_assign_rhs_code (stmt))
    {
    case MINUS_EXPR:
    case NEGATE_EXPR:
    case PLUS_EXPR:
    case MULT_EXPR:
    case BIT_NOT_EXPR:
    case BIT_XOR_EXPR:
    case SSA_NAME:
    case COND_EXPR:
    CASE_CONVERT:
      for (unsigned i = 1; i < gimple_num_ops (stmt); i++)
        if (word_or_pointer_p (gimple_op (stmt, i))
            && !offset_p (gimple_op (stmt, i)))
          return content::mixed;
      return content::clean;
    default:
      return content::clean;
    }
}

/* Whether the pointer that STMT makes may be only a part of an address, such
   as the distance between two arrays, with an ID yet to be added.  */
bool
carriers::partial_p (gassign *stmt) const
{
  tree_code code = gimple_assign_rhs_code (stmt);
  tree first = gimple_assign_rhs1 (stmt);
  if (code == POINTER_PLUS_EXPR)
    return of (first) == content::mixed
           || of (gimple_assign_rhs2 (stmt)) == content::mixed;
  if (code == ADDR_EXPR)
    return address_pointer (first)
           && of (*address_pointer (first)) == content::mixed;
  return (code == SSA_NAME || CONVERT_EXPR_CODE_P (code))
         && word_or_pointer_p (first) && of (first) == content::mixed;
}

content
carriers::derive (gimple *stmt, tree result) const
{
  if (gphi *phi = dyn_cast<gphi *> (stmt))
    {
      content common = content::unknown;
      for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
        common = join (common, of (gimple_phi_arg_def (phi, i)));
      return common;
    }
  if (tree *operand = moved_operand (stmt))
    return of (*operand);
  gassign *assign = dyn_cast<gassign *> (stmt);
  if (POINTER_TYPE_P (TREE_TYPE (result)))
    return gimple_alloca_call_p (stmt)    ? content::plain
           : assign && partial_p (assign) ? content::mixed
                                          : content::carrier;
  return assign ? derive_integer (assign) : content::clean;
}

} // namespace ptsan
