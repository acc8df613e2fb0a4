/* Do without a recovered pointer's ID where it makes no difference.

     r = recover (v);                    r = recover (v);
     if (r != &list->head)               if (mask (v) != mask (&list->head))
       check (r), x = r->value;    -->     check (r), x = v->value;
     other->link = plain (r);            other->link = plain (v);

   The service is then not called at all, or runs beside a walk along the links
   rather than within it.  A difference does depend on IDs, if it is one
   between a buffer's old and new place.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"
#include "analysis/references.h"
#include "analysis/twins.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Whether OTHER, which is tested for equality with the recovered POINTER, is
   an address too, so that the top bits of neither can matter.  */
bool
address_pair_p (tree pointer, tree other)
{
  gassign *def = defining_assignment (other);
  return TREE_CODE (def ? gimple_assign_rhs1 (def) : other) == ADDR_EXPR
         || (ssa_p (other)
             && TREE_CODE (TREE_TYPE (TREE_TYPE (pointer))) == RECORD_TYPE);
}

class bypasser
{
public:
  void visit (gimple *stmt);

private:
  void visit_pair (gimple *stmt, tree_code code, tree *left, tree *right);

  origins m_origins;
  twins m_twins;
};

void
bypasser::visit_pair (gimple *stmt, tree_code code, tree *left, tree *right)
{
  if (!twins::source_of (*left))
    std::swap (left, right);
  if (!twins::source_of (*left) || abnormal_p (*right)
      || m_origins.of (*left) == m_origins.of (*right))
    return;
  bool alike = integer_zerop (*right) || twins::source_of (*right);
  if (!alike
      && !((code == EQ_EXPR || code == NE_EXPR)
           && address_pair_p (*left, *right)))
    return;

  builder masks (stmt);
  for (tree *operand : { left, right })
    {
      *operand = m_twins.of (*operand);
      if (!alike)
        *operand = masks.binary (BIT_AND_EXPR, *operand,
                                 word_constant (PTSAN_ADDRESS_MASK));
    }
  masks.insert_before (stmt);
  update_stmt (stmt);
  dump_note (stmt, "compared without a recovery");
}

void
bypasser::visit (gimple *stmt)
{
  if (marker_of (stmt) == marker::plain)
    {
      tree &pointer = *gimple_call_arg_ptr (stmt, 0);
      set_operand (stmt, pointer, m_twins.of (pointer));
    }
  else if (gcond *test = dyn_cast<gcond *> (stmt))
    visit_pair (test, gimple_cond_code (test), gimple_cond_lhs_ptr (test),
                gimple_cond_rhs_ptr (test));
  else if (is_gimple_assign (stmt))
    {
      tree_code code = gimple_assign_rhs_code (stmt);
      if (TREE_CODE_CLASS (code) == tcc_comparison)
        visit_pair (stmt, code, gimple_assign_rhs1_ptr (stmt),
                    gimple_assign_rhs2_ptr (stmt));
    }
}

} // namespace

void
bypass_recoveries ()
{
  if (!optimize)
    return;
  bypasser pointers;
  for (gimple *stmt : statements ())
    pointers.visit (stmt);
}

/* The checks are in place, and keep the recovered pointers.  */
void
follow_twins ()
{
  if (!optimize)
    return;
  twins pointers;
  for (gimple *stmt : statements ())
    if (gimple_assign_load_p (stmt))
      {
        tree root = reference_root (*gimple_assign_rhs1_ptr (stmt));
        if (TREE_CODE (root) != MEM_REF)
          continue;
        tree &pointer = TREE_OPERAND (root, 0);
        gphi *phi = safe_dyn_cast<gphi *> (twins::source_of (pointer));
        if (phi
            && flow_bb_inside_loop_p (gimple_bb (phi)->loop_father,
                                      gimple_bb (stmt)))
          set_operand (stmt, pointer, pointers.of (pointer));
      }
}

} // namespace ptsan
