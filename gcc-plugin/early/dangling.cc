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
  dangling_finder ();

  /* Whether the address of VARIABLE that STMT takes may outlive it.  */
  bool may_outlive_p (gimple *stmt, tree variable);

private:
  bool outlives_p (gimple *use, tree variable) const;
  bool ends_between_p (gimple *first, gimple *last, tree variable);

  variable_scopes m_scopes;
  std::unordered_multimap<tree, gimple *> m_clobbers;
};

dangling_finder::dangling_finder ()
{
  calculate_dominance_info (CDI_DOMINATORS);
  renumber_gimple_stmt_uids (cfun);
  for (gimple *stmt : statements ())
    if (ends_storage_p (stmt))
      m_clobbers.emplace (gimple_assign_lhs (stmt), stmt);
}

bool
precedes_p (const gimple *first, const gimple *second)
{
  return gimple_bb (first) == gimple_bb (second)
             ? gimple_uid (first) < gimple_uid (second)
             : dominated_by_p (CDI_DOMINATORS, gimple_bb (second),
                               gimple_bb (first));
}

/* Whether VARIABLE ends on every path from FIRST to LAST.  This is all there
   is to go by for a temporary, which has no block.  */
bool
dangling_finder::ends_between_p (gimple *first, gimple *last, tree variable)
{
  auto clobbers = m_clobbers.equal_range (variable);
  return std::any_of (clobbers.first, clobbers.second,
                      [&] (const auto &entry) {
                        return precedes_p (first, entry.second)
                               && precedes_p (entry.second, last);
                      });
}

/* Whether the result of STMT may point to what its operands do.  */
bool
passes_address_p (gimple *stmt)
{
  tree result = gimple_get_lhs (stmt);
  return result && ssa_p (result) && data_pointer_p (TREE_TYPE (result))
         && (!is_gimple_assign (stmt) || derived_from (stmt));
}

/* Whether USE, of a pointer to VARIABLE, lets it out of VARIABLE's scope.  */
bool
dangling_finder::outlives_p (gimple *use, tree variable) const
{
  if (is_a<greturn *> (use))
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
dangling_finder::may_outlive_p (gimple *stmt, tree variable)
{
  std::vector<gimple *> pending{ stmt };
  std::unordered_set<gimple *> seen{ stmt };
  while (!pending.empty ())
    {
      gimple *use = pending.back ();
      pending.pop_back ();
      /* A callee's result is mostly something else, and is let go.  */
      if (ends_between_p (stmt, use, variable)
          || (!is_gimple_call (stmt) && outlives_p (use, variable))
          || m_scopes.outside_p (use, variable))
        return true;
      if (!passes_address_p (use) || (is_gimple_call (use) && use != stmt))
        continue;
      imm_use_iterator iterator;
      use_operand_p next;
      FOR_EACH_IMM_USE_FAST (next, iterator, gimple_get_lhs (use))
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
    if (is_gimple_assign (stmt)
        || (is_gimple_call (stmt) && passes_address_p (stmt)
            && !gimple_call_builtin_p (stmt)
            && marker_of (stmt) == marker::none))
      for_each_operand (stmt, [&] (tree &operand) {
        tree variable = TREE_CODE (operand) == ADDR_EXPR
                            ? address_root (operand)
                            : NULL_TREE;
        if (!variable || !object_p (variable) || !automatic_p (variable)
            || !finder.may_outlive_p (stmt, variable))
          return;
        builder code (stmt);
        set_operand (stmt, operand,
                     code.call (marker_function (marker::opaque),
                                { code.value (operand) },
                                TREE_TYPE (operand)));
        code.insert_before (stmt);
        dump_note (stmt, "hid an address that may dangle");
      });
}

} // namespace ptsan
