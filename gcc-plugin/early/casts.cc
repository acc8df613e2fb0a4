/* Remove the ID from a pointer that becomes something with no room for one:
   a function pointer, or an integer whose top bits the program fills, as in
   NaN boxing.  Other integers keep the ID, so that it survives the way back.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Whether VALUE, an operand of CODE, is there to set bits of the ID.  */
bool
fills_top_bits_p (tree_code code, tree value)
{
  if (TREE_CODE (value) == INTEGER_CST)
    {
      unsigned top = TREE_INT_CST_LOW (value) >> PTSAN_ID_SHIFT;
      return top != 0 && (top != PTSAN_ID_COUNT - 1 || code == BIT_IOR_EXPR);
    }
  gassign *def = defining_assignment (value);
  return def && gimple_assign_rhs_code (def) == LSHIFT_EXPR
         && TREE_CODE (gimple_assign_rhs2 (def)) == INTEGER_CST
         && compare_tree_int (gimple_assign_rhs2 (def), PTSAN_ID_SHIFT - 1)
                >= 0;
}

/* The operand of STMT that must be plain, or null.  */
tree *
operand_without_room (gassign *stmt)
{
  tree type = TREE_TYPE (gimple_assign_lhs (stmt));
  tree *first = gimple_assign_rhs1_ptr (stmt);
  tree_code code = gimple_assign_rhs_code (stmt);
  if (CONVERT_EXPR_CODE_P (code))
    {
      bool from_pointer = data_pointer_p (TREE_TYPE (*first));
      if (POINTER_TYPE_P (type) && FUNC_OR_METHOD_TYPE_P (TREE_TYPE (type)))
        return from_pointer || word_p (TREE_TYPE (*first)) ? first : nullptr;
      return options.plain_casts && from_pointer && word_p (type) ? first
                                                                  : nullptr;
    }
  if (code != BIT_IOR_EXPR && code != PLUS_EXPR)
    return nullptr;
  tree *second = gimple_assign_rhs2_ptr (stmt);
  if (cast_pointer (*first) && fills_top_bits_p (code, *second))
    return first;
  if (cast_pointer (*second) && fills_top_bits_p (code, *first))
    return second;
  return nullptr;
}

} // namespace

void
guard_casts ()
{
  for (gimple *stmt : statements ())
    {
      gassign *assign = dyn_cast<gassign *> (stmt);
      tree *operand = assign ? operand_without_room (assign) : nullptr;
      if (!operand || TREE_CODE (*operand) == INTEGER_CST)
        continue;
      builder code (stmt);
      set_operand (stmt, *operand, made_plain (code, *operand));
      code.insert_before (stmt);
      dump_note (stmt, "plain cast");
    }
}

} // namespace ptsan
