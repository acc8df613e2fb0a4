/* The code that tests whether a loop's whole range fits.

     a = fits (p, p, n);              if (reach (p, p) < n) goto careful;
     b = fits (q, q + 8, n);    -->   if (reach (q + 8, q) < n) goto careful;
     if (a & b) ...                   ...

   GCC would compute each truth value in full, which short loops feel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/shortcuts.h"
#include "markers.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* The test that finds its operand zero if the truth VALUE is false, provided
   that nothing else depends on VALUE; or null.  */
gcond *
sole_test (tree value)
{
  for (basic_block home = defining_block (value);;)
    {
      use_operand_p use;
      gimple *user;
      if (!single_imm_use (value, &use, &user) || gimple_bb (user) != home)
        return nullptr;
      if (gcond *test = dyn_cast<gcond *> (user))
        return (gimple_cond_code (test) == NE_EXPR
                || gimple_cond_code (test) == EQ_EXPR)
                       && integer_zerop (gimple_cond_rhs (test))
                   ? test
                   : nullptr;
      if (!is_gimple_assign (user)
          || gimple_assign_rhs_code (user) != BIT_AND_EXPR)
        return nullptr;
      value = gimple_assign_lhs (user);
    }
}

void
lower_range_test (gimple *stmt, gcond *test)
{
  builder code (stmt);
  if (tree result = gimple_call_lhs (stmt))
    {
      tree bytes = machine::reach (code, gimple_call_arg (stmt, 1),
                                   gimple_call_arg (stmt, 0));
      tree size = code.word (gimple_call_arg (stmt, 2));
      if (test)
        add_shortcut (test, outcome_of (test, true), LT_EXPR, bytes, size,
                      profile_probability::very_unlikely (), code);
      code.define (result, test ? boolean_true_node
                                : code.binary (LE_EXPR, size, bytes));
    }
  code.replace (stmt);
}

} // namespace

void
lower_range_tests ()
{
  /* A shortcut puts the test in another block.  */
  std::vector<std::pair<gimple *, gcond *>> found;
  for (gimple *stmt : statements ())
    if (marker_of (stmt) == marker::fits)
      {
        tree result = gimple_call_lhs (stmt);
        found.emplace_back (stmt, result ? sole_test (result) : nullptr);
      }
  for (const auto &each : found)
    lower_range_test (each.first, each.second);
}

} // namespace ptsan
