/* Addresses as sums.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/sums.h"

#include "options.h"

namespace ptsan
{

namespace
{

const size_t max_terms = 4;
const int max_depth = 100;

void
add_multiple (sum *total, const sum &part, unsigned HOST_WIDE_INT factor)
{
  total->constant += part.constant * factor;
  for (const auto &term : part.terms)
    if (!(total->terms[term.first] += term.second * factor))
      total->terms.erase (term.first);
}

} // namespace

bool
sum_finder::find (tree value, sum *result, int depth)
{
  *result = {};
  if (TREE_CODE (value) == INTEGER_CST)
    {
      result->constant = wi::to_widest (value).to_uhwi ();
      return true;
    }
  if (!ssa_p (value))
    return false;
  auto known = m_known.find (value);
  if (known != m_known.end ())
    {
      *result = known->second;
      return true;
    }

  gassign *def = defining_assignment (value);
  if (!def || !options.ranges || depth > max_depth
      || !expand (def, result, depth + 1) || result->terms.size () > max_terms)
    *result = { { { SSA_NAME_VERSION (value), 1 } }, 0 };
  m_known[value] = *result;
  return true;
}

bool
sum_finder::expand (gassign *def, sum *result, int depth)
{
  tree type = TREE_TYPE (gimple_assign_lhs (def));
  tree first = gimple_assign_rhs1 (def), second = gimple_assign_rhs2 (def);
  tree_code code = gimple_assign_rhs_code (def);
  if ((!INTEGRAL_TYPE_P (TREE_TYPE (first))
       && !POINTER_TYPE_P (TREE_TYPE (first)))
      || TYPE_PRECISION (TREE_TYPE (first)) > 64)
    return false;

  /* Narrow arithmetic carries over to words only if it cannot wrap.  */
  bool narrow = TYPE_PRECISION (type) < 64;
  if (narrow
      && (CONVERT_EXPR_CODE_P (code) || !TYPE_OVERFLOW_UNDEFINED (type)))
    return false;

  sum left, right;
  switch (code)
    {
    CASE_CONVERT:
    case SSA_NAME:
      return find (first, result, depth);
    case PLUS_EXPR:
    case POINTER_PLUS_EXPR:
    case MINUS_EXPR:
      if (!find (first, result, depth) || !find (second, &right, depth))
        return false;
      add_multiple (result, right, code == MINUS_EXPR ? -1 : 1);
      return true;
    case MULT_EXPR:
      if (TREE_CODE (second) != INTEGER_CST || !find (first, &left, depth))
        return false;
      add_multiple (result, left, wi::to_widest (second).to_uhwi ());
      return true;
    default:
      return false;
    }
}

} // namespace ptsan
