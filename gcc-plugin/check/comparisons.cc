/* Make comparisons and differences blind to whether a pointer has its ID.

   Unless both operands have one origin, one of them is respelled to suit the
   other:

     if (p < end)    becomes    if (p < settle (end, p))

   If END is the same throughout a loop, and so is the origin of P, that
   happens ahead of the loop, whose trip count stays computable.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* How many operations may lie between an integer and the pointer that it was
   cast from.  */
const int max_cast_distance = 4;

/* Constants below this are no addresses.  */
const unsigned lowest_address = 0x10000;

/* The pointer that VALUE is or was computed from, or null.  */
tree
underlying_pointer (tree value, int distance = 0)
{
  if (pointer_p (TREE_TYPE (value)))
    return value;
  gassign *def = defining_assignment (value);
  if (!def || !word_p (TREE_TYPE (value)) || distance > max_cast_distance)
    return NULL_TREE;
  auto operand = [&] (unsigned n) {
    return underlying_pointer (gimple_op (def, n), distance + 1);
  };
  switch (gimple_assign_rhs_code (def))
    {
    CASE_CONVERT:
    case SSA_NAME:
      return operand (1);
    case BIT_AND_EXPR:
      /* Rounding keeps the ID; other masks do not.  */
      return TREE_CODE (gimple_assign_rhs2 (def)) == INTEGER_CST
                     && tree_int_cst_sign_bit (gimple_assign_rhs2 (def))
                 ? operand (1)
                 : NULL_TREE;
    case PLUS_EXPR:
      return operand (1) ? operand (1) : operand (2);
    case MINUS_EXPR:
      return operand (2) ? NULL_TREE : operand (1);
    default:
      return NULL_TREE;
    }
}

/* Whether VALUE is known to be no address of data.  */
bool
mere_number_p (tree value)
{
  if (TREE_CODE (value) == ADDR_EXPR)
    return TREE_CODE (TREE_OPERAND (value, 0)) == FUNCTION_DECL;
  if (TREE_CODE (value) == INTEGER_CST)
    return TREE_INT_CST_LOW (value) < lowest_address
           || TREE_INT_CST_LOW (value) > PTSAN_ADDRESS_MASK;
  if (!word_p (TREE_TYPE (value)))
    return false;
  widest_int min, max;
  known_range (value, &min, &max);
  gassign *def = defining_assignment (value);
  return max - min <= UINT32_MAX
         || (def && CONVERT_EXPR_CODE_P (gimple_assign_rhs_code (def))
             && TYPE_PRECISION (TREE_TYPE (gimple_assign_rhs1 (def))) < 64);
}

/* A statement's two operands, and how it relates them.  */
struct relation
{
  tree_code code = ERROR_MARK;
  tree *left = nullptr, *right = nullptr;
};

relation
relation_in (gimple *stmt)
{
  if (gcond *test = dyn_cast<gcond *> (stmt))
    return { gimple_cond_code (test), gimple_cond_lhs_ptr (test),
             gimple_cond_rhs_ptr (test) };
  if (!is_gimple_assign (stmt))
    return {};
  tree_code code = gimple_assign_rhs_code (stmt);
  tree first = gimple_assign_rhs1 (stmt);
  if (code == COND_EXPR && COMPARISON_CLASS_P (first))
    return { TREE_CODE (first), &TREE_OPERAND (first, 0),
             &TREE_OPERAND (first, 1) };
  if (TREE_CODE_CLASS (code) == tcc_comparison || code == POINTER_DIFF_EXPR
      || code == MINUS_EXPR || code == MIN_EXPR || code == MAX_EXPR)
    return { code, gimple_assign_rhs1_ptr (stmt),
             gimple_assign_rhs2_ptr (stmt) };
  return {};
}

settlement
settlement_for (const relation &how, bool both_pointers)
{
  switch (how.code)
    {
    case EQ_EXPR:
    case NE_EXPR:
      return settlement::equal;
    case POINTER_DIFF_EXPR:
    case MINUS_EXPR:
      return both_pointers ? settlement::distance : settlement::offset;
    default:
      return TYPE_UNSIGNED (TREE_TYPE (*how.left)) ? settlement::order
                                                   : settlement::signed_order;
    }
}

class settler
{
public:
  bool unsettled_p (const relation &how) const;
  void settle (gimple *stmt, relation how);

private:
  tree origin_of (tree value) const;
  class loop *loop_to_leave (gimple *stmt, tree value, tree other) const;
  void expand_extremum (gassign *stmt);

  origins m_origins;
};

/* The name or object whose ID VALUE has, as far as is known, or null.  */
tree
settler::origin_of (tree value) const
{
  for (;;)
    {
      tree pointer = underlying_pointer (value);
      if (!pointer)
        return NULL_TREE;
      tree origin = m_origins.of (pointer);
      gcall *settled = defining_marker (origin, marker::settle);
      if (!settled)
        return origin;
      value = gimple_call_arg (settled, 1);
    }
}

bool
settler::unsettled_p (const relation &how) const
{
  if (!how.left)
    return false;
  tree left = origin_of (*how.left), right = origin_of (*how.right);
  if (left == right || mere_number_p (*how.left) || mere_number_p (*how.right))
    return false;
  /* early/orders.cc has dealt with the integers that are addresses.  */
  if (ordering_p (how.code) && ssa_p (*how.left) && ssa_p (*how.right)
      && (!left || !right))
    return false;
  /* Subtracting a constant moves a pointer; it measures nothing.  */
  return (how.code != MINUS_EXPR || TREE_CODE (*how.right) != INTEGER_CST)
         && (ssa_p (*how.left) || ssa_p (*how.right));
}

/* The outermost loop around STMT in which both VALUE and the ID of OTHER stay
   the same, or null.  */
class loop *
settler::loop_to_leave (gimple *stmt, tree value, tree other) const
{
  tree origin = origin_of (other);
  class loop *outermost = nullptr;
  if (optimize && origin)
    for (class loop *loop = gimple_bb (stmt)->loop_father;
         loop_outer (loop) && invariant_p (value, loop)
         && invariant_p (origin, loop)
         && can_insert_at_end_p (block_above (loop));
         loop = loop_outer (loop))
      outermost = loop;
  return outermost;
}

/* The lesser of two pointers keeps its own spelling, so choose it by a
   comparison.  */
void
settler::expand_extremum (gassign *stmt)
{
  tree left = gimple_assign_rhs1 (stmt), right = gimple_assign_rhs2 (stmt);
  tree chosen = make_ssa_name (boolean_type_node);
  gassign *test = gimple_build_assign (
      chosen, gimple_assign_rhs_code (stmt) == MIN_EXPR ? LT_EXPR : GT_EXPR,
      left, right);
  builder code (stmt);
  code.add (test);
  code.insert_before (stmt);
  gimple_stmt_iterator gsi = gsi_for_stmt (stmt);
  gimple_assign_set_rhs_with_ops (&gsi, COND_EXPR, chosen, left, right);
  update_stmt (gsi_stmt (gsi));
  settle (test, relation_in (test));
}

void
settler::settle (gimple *stmt, relation how)
{
  if (how.code == MIN_EXPR || how.code == MAX_EXPR)
    return expand_extremum (as_a<gassign *> (stmt));

  bool both_pointers = origin_of (*how.left) && origin_of (*how.right);
  settlement kind = settlement_for (how, both_pointers);
  tree *value = how.right, *other = how.left;
  if (!origin_of (*other) || !ssa_p (*other)
      || (both_pointers && !loop_to_leave (stmt, *value, *other)
          && loop_to_leave (stmt, *other, *value)))
    std::swap (value, other);

  class loop *loop = loop_to_leave (stmt, *value, *other);
  tree model = loop ? origin_of (*other) : *other;
  builder code (stmt);
  tree settled = code.call (
      marker_function (marker::settle),
      { *value, ssa_p (model) || !loop ? model : build_fold_addr_expr (model),
        word_constant (int (kind)) },
      TREE_TYPE (*value));
  if (loop)
    code.insert_at_end (block_above (loop));
  else
    code.insert_before (stmt);
  set_operand (stmt, *value, settled);
  dump_note (stmt, loop ? "settled a comparison ahead of its loop"
                        : "settled a comparison");
}

} // namespace

void
settle_comparisons ()
{
  settler pointers;
  for (gimple *stmt : statements ())
    {
      relation how = relation_in (stmt);
      if (pointers.unsettled_p (how))
        pointers.settle (stmt, how);
    }
}

/* The run-time alias tests of the vectorizer and of loop distribution relate
   pointers that the loop is about to follow, so both can simply lose their
   top bits.  Unlike the program's own comparisons, they have no location and
   are not settled yet.  */
void
settle_alias_tests ()
{
  settler pointers;
  for (gimple *stmt : statements ())
    {
      relation how = relation_in (stmt);
      if (LOCATION_LOCUS (gimple_location (stmt)) != UNKNOWN_LOCATION
          || !is_gimple_assign (stmt) || how.code == EQ_EXPR
          || how.code == NE_EXPR || how.code == MIN_EXPR
          || how.code == MAX_EXPR || !pointers.unsettled_p (how)
          || !underlying_pointer (*how.left)
          || !underlying_pointer (*how.right))
        continue;
      builder code (BUILTINS_LOCATION); /* For early_strip_p.  */
      for (tree *operand : { how.left, how.right })
        *operand
            = code.convert (TREE_TYPE (*operand),
                            code.binary (BIT_AND_EXPR, *operand,
                                         word_constant (PTSAN_ADDRESS_MASK)));
      code.insert_before (stmt);
      update_stmt (stmt);
      dump_note (stmt, "stripped an alias test");
    }
}

} // namespace ptsan
