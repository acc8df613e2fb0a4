/* Hide from the optimizers the addresses that may outlive their variable.

     int *p;
     { int x = 1; p = &x; }
     return *p;

   would be folded to a read of the dead x, and then to anything at all,
   before the check pass saw it.  With "p = opaque (&x)" the read stays a read
   through a pointer, whose ID is dead by then.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/objects.h"
#include "analysis/origins.h"
#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

class dangling_finder
{
public:
  /* Whether the address of VARIABLE that STMT takes may outlive it.  */
  bool may_outlive_p (gassign *stmt, tree variable);

private:
  bool outlives_p (gimple *use, tree variable) const;

  variable_scopes m_scopes;
};

/* Whether USE, of a pointer to VARIABLE, lets it out of VARIABLE's scope.  */
bool
dangling_finder::outlives_p (gimple *use, tree variable) const
{
  if (is_a<greturn *> (use) || m_scopes.outside_p (use, variable))
    return true;
  if (!is_gimple_assign (use) || !gimple_store_p (use))
    return false;
  tree holder = reference_root (*gimple_assign_lhs_ptr (use));
  if (!DECL_P (holder))
    return false;
  return is_global_var (holder) || TREE_CODE (holder) == RESULT_DECL
         || m_scopes.encloses_p (holder, variable);
}

bool
dangling_finder::may_outlive_p (gassign *stmt, tree variable)
{
  std::vector<gimple *> pending{ stmt };
  std::unordered_set<gimple *> seen{ stmt };
  while (!pending.empty ())
    {
      gimple *use = pending.back ();
      pending.pop_back ();
      if (outlives_p (use, variable))
        return true;
      if (!is_a<gphi *> (use) && !derived_from (use))
        continue;
      tree result = gimple_get_lhs (use);
      imm_use_iterator iterator;
      use_operand_p next;
      if (result && ssa_p (result))
        FOR_EACH_IMM_USE_FAST (next, iterator, result)
          if (!is_gimple_debug (USE_STMT (next))
              && seen.insert (USE_STMT (next)).second)
            pending.push_back (USE_STMT (next));
    }
  return false;
}

} // namespace

void
hide_dangling_addresses ()
{
  if (!options.stack_lifetimes)
    return;
  dangling_finder finder;
  for (gimple *stmt : statements ())
    {
      gassign *assign = dyn_cast<gassign *> (stmt);
      if (!assign || TREE_CODE (gimple_assign_rhs1 (assign)) != ADDR_EXPR
          || !data_pointer_p (TREE_TYPE (gimple_assign_lhs (assign))))
        continue;
      tree address = gimple_assign_rhs1 (assign);
      tree variable = address_root (address);
      if (!object_p (variable) || !automatic_p (variable)
          || !finder.may_outlive_p (assign, variable))
        continue;

      builder code (assign);
      set_operand (assign, *gimple_assign_rhs1_ptr (assign),
                   code.call (marker_function (marker::opaque),
                              { code.value (address) }, TREE_TYPE (address)));
      code.insert_before (assign);
      dump_note (assign, "hid an address that may dangle");
    }
}

} // namespace ptsan
