/* Shape the addresses of accesses so that each has one pointer to strip.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/carriers.h"
#include "analysis/references.h"
#include "builder.h"
#include "lower/polarity.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Whether the TARGET_MEM_REF REF is sure to have its ID, if any, in its base.
   Where the program keeps a pointer as an integer, that may be an index.  */
bool
id_in_base_p (tree ref, const carriers &contents)
{
  tree base = TMR_BASE (ref);
  if (TREE_CODE (base) == INTEGER_CST || !contents.offset_p (TMR_INDEX (ref))
      || !contents.offset_p (TMR_INDEX2 (ref)))
    return false;
  if (!TMR_INDEX (ref) && !TMR_INDEX2 (ref))
    return true;
  gassign *def = defining_assignment (base);
  return contents.of (base) != content::mixed
         && !(def && gimple_assign_cast_p (def)
              && contents.of (gimple_assign_rhs1 (def)) == content::clean);
}

/* Make each TARGET_MEM_REF of STMT have its ID, if any, in its base.  */
void
simplify_references (gimple *stmt, const carriers &contents)
{
  for_each_reference (stmt, [&] (tree &ref, bool) {
    tree &root = reference_root (ref);
    if (TREE_CODE (root) != TARGET_MEM_REF
        || !ADDR_SPACE_GENERIC_P (TYPE_ADDR_SPACE (TREE_TYPE (root)))
        || id_in_base_p (root, contents))
      return;
    builder code (stmt);
    tree sum = code.word (TMR_BASE (root));
    if (tree index = TMR_INDEX (root))
      sum = code.binary (PLUS_EXPR, sum,
                         TMR_STEP (root)
                             ? code.binary (MULT_EXPR, index, TMR_STEP (root))
                             : index);
    if (TMR_INDEX2 (root))
      sum = code.binary (PLUS_EXPR, sum, TMR_INDEX2 (root));
    sum = code.binary (PLUS_EXPR, sum, TMR_OFFSET (root));
    TMR_BASE (root) = code.convert (ptr_type_node, sum);
    TMR_OFFSET (root) = build_zero_cst (TREE_TYPE (TMR_OFFSET (root)));
    TMR_INDEX (root) = TMR_STEP (root) = TMR_INDEX2 (root) = NULL_TREE;
    code.insert_before (stmt);
    update_stmt (stmt);
  });
}

/* Where STMT follows a sum that has other uses, give it a copy of its own.
   The copy can then start from a stripped base while the original stays
   tagged, and it mostly vanishes into an addressing mode.  */
void
separate_addresses (gimple *stmt, const carriers &contents)
{
  for (tree *place : followed_pointers (stmt))
    {
      gassign *def = defining_assignment (*place);
      if (!def || gimple_assign_rhs_code (def) != POINTER_PLUS_EXPR
          || has_single_use (*place) || !contents.moved_operand (def)
          || gimple_bb (def) != gimple_bb (stmt)
          || abnormal_p (gimple_assign_rhs1 (def))
          || abnormal_p (gimple_assign_rhs2 (def)))
        continue;
      tree copy = make_ssa_name (TREE_TYPE (*place));
      if (SSA_NAME_PTR_INFO (*place))
        duplicate_ssa_name_ptr_info (copy, SSA_NAME_PTR_INFO (*place));
      builder code (stmt);
      code.add (gimple_build_assign (copy, POINTER_PLUS_EXPR,
                                     gimple_assign_rhs1 (def),
                                     gimple_assign_rhs2 (def)));
      code.insert_before (stmt);
      set_operand (stmt, *place, copy);
    }
}

} // namespace

void
shape_addresses ()
{
  carriers contents;
  for (gimple *stmt : statements ())
    {
      if (!options.lam)
        simplify_references (stmt, contents);
      if (optimize && options.place_strips)
        separate_addresses (stmt, contents);
    }
}

} // namespace ptsan
