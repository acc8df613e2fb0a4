/* Range analysis.

   Sums, products and truncations are exact modulo a power of two, so a span's
   start may wrap freely.  Only a conversion to a wider type needs to know
   that the span does not straddle the edge of the narrow one, and that is
   tested at run time: nothing here relies on a program's not overflowing.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/spans.h"

#include "analysis/references.h"

namespace ptsan
{

namespace
{

/* Loops and strides beyond these run with their checks.  */
const unsigned HOST_WIDE_INT max_iterations = HOST_WIDE_INT_1U << 36;
const unsigned HOST_WIDE_INT max_stride = HOST_WIDE_INT_1U << 24;
const unsigned HOST_WIDE_INT max_span_width = HOST_WIDE_INT_1U << 62;

/* How many definitions one question may look at.  */
const int max_steps = 64;
const int max_static_depth = 6;

tree
fold_words (tree_code code, tree left, tree right)
{
  return fold_build2 (code, size_type_node, left, right);
}

/* The greatest value of the word VALUE, as an unsigned number.  Names that
   the check pass made have no range of their own yet.  */
widest_int
greatest_value (tree value, int depth = 0)
{
  const widest_int any = widest_int::from (wi::minus_one (64), UNSIGNED);
  if (!INTEGRAL_TYPE_P (TREE_TYPE (value)))
    return any;
  widest_int min, max;
  known_range (value, &min, &max);
  if (min < 0)
    return any;

  gassign *def = defining_assignment (value);
  if (!def || depth == max_static_depth)
    return max;
  auto operand = [&] (unsigned n) {
    return greatest_value (gimple_op (def, n), depth + 1);
  };
  switch (gimple_assign_rhs_code (def))
    {
    CASE_CONVERT:
      return wi::smin (max, operand (1));
    case PLUS_EXPR:
      return wi::smin (max, operand (1) + operand (2));
    case MULT_EXPR:
      return wi::smin (max, operand (1) * operand (2));
    default:
      return max;
    }
}

span
point (tree value)
{
  return { fold_convert (size_type_node, value), word_constant (0), 0 };
}

span
add (const span &left, const span &right)
{
  if (!left || !right || left.max_width + right.max_width > max_span_width)
    return {};
  return { fold_words (PLUS_EXPR, left.start, right.start),
           fold_words (PLUS_EXPR, left.width, right.width),
           left.max_width + right.max_width };
}

span
negate (span values)
{
  if (values)
    values.start
        = fold_build1 (NEGATE_EXPR, size_type_node,
                       fold_words (PLUS_EXPR, values.start, values.width));
  return values;
}

} // namespace

bool
always_fits_p (tree distance, tree size, unsigned HOST_WIDE_INT limit)
{
  return greatest_value (distance) + greatest_value (size) <= limit;
}

bool
forward_offset_p (tree value)
{
  return greatest_value (value) < HOST_WIDE_INT_1U << 44;
}

tree
distance_from (builder &code, tree origin, tree pointer)
{
  if (pointer == origin)
    return word_constant (0);
  if (TREE_CODE (pointer) == ADDR_EXPR && is_gimple_min_invariant (pointer))
    {
      poly_int64 offset;
      if (get_addr_base_and_unit_offset (TREE_OPERAND (pointer, 0), &offset)
              == origin
          && offset.is_constant ())
        return word_constant (offset.to_constant ());
    }

  /* Seeing the sum keeps the range of the offset in sight.  */
  gassign *def = defining_assignment (pointer);
  if (def && gimple_assign_rhs_code (def) == POINTER_PLUS_EXPR
      && !abnormal_p (gimple_assign_rhs1 (def))
      && !abnormal_p (gimple_assign_rhs2 (def))
      && !defining_assignment (gimple_assign_rhs1 (def)))
    return code.binary (PLUS_EXPR,
                        distance_from (code, origin, gimple_assign_rhs1 (def)),
                        gimple_assign_rhs2 (def));
  return code.binary (MINUS_EXPR, pointer,
                      ssa_p (origin) ? origin : build_fold_addr_expr (origin));
}

span
span_finder::find (tree value, basic_block bb, std::vector<tree> &conditions)
{
  m_bb = bb;
  m_conditions = &conditions;
  m_budget = max_steps;
  return evaluate (value);
}

bool
span_finder::computable_p (tree expression) const
{
  auto unavailable = [] (tree *node, int *, void *nest) -> tree {
    bool varies = ssa_p (*node)
                  && (!invariant_p (*node, static_cast<class loop *> (nest))
                      || ssa_undefined_value_p (*node, false));
    return varies || TREE_CODE (*node) == CALL_EXPR
                   || TREE_CODE (*node) == COND_EXPR
               ? *node
               : NULL_TREE;
  };
  return !walk_tree_without_duplicates (&expression, unavailable, m_nest)
         && !generic_expr_could_trap_p (expression);
}

void
span_finder::require_at_most (tree value, unsigned HOST_WIDE_INT limit)
{
  m_conditions->push_back (
      fold_build2 (LE_EXPR, boolean_type_node, value, word_constant (limit)));
}

/* VALUE is a GIMPLE value or an expression from scalar evolution.  */
span
span_finder::evaluate (tree value)
{
  tree type = TREE_TYPE (value);
  if (--m_budget < 0 || !(INTEGRAL_TYPE_P (type) || POINTER_TYPE_P (type))
      || TYPE_PRECISION (type) > 64)
    return {};
  if (TREE_CODE (value) == ADDR_EXPR && !is_gimple_min_invariant (value))
    {
      byte_range range = range_at_pointer (value, NULL_TREE);
      span root = evaluate (range.through_pointer
                                ? range.root
                                : build_fold_addr_expr (range.root));
      root = add (root, point (word_constant (range.constant)));
      return range.variable ? add (root, evaluate (range.variable)) : root;
    }
  if (computable_p (value))
    return point (value);

  if (UNARY_CLASS_P (value) || BINARY_CLASS_P (value))
    return evaluate_operation (
        TREE_CODE (value), type, TREE_OPERAND (value, 0),
        BINARY_CLASS_P (value) ? TREE_OPERAND (value, 1) : NULL_TREE);
  if (gassign *def = defining_assignment (value))
    return evaluate_operation (gimple_assign_rhs_code (def), type,
                               gimple_assign_rhs1 (def),
                               gimple_assign_rhs2 (def));
  if (ssa_p (value) && is_a<gphi *> (SSA_NAME_DEF_STMT (value)))
    return evaluate_induction (as_a<gphi *> (SSA_NAME_DEF_STMT (value)));
  return {};
}

span
span_finder::evaluate_operation (tree_code code, tree type, tree first,
                                 tree second)
{
  switch (code)
    {
    case SSA_NAME:
    case ADDR_EXPR:
      return evaluate (first);
    CASE_CONVERT:
      {
        span operand = evaluate (first);
        return operand
                       && TYPE_PRECISION (TREE_TYPE (first))
                              < TYPE_PRECISION (type)
                   ? widen (operand, TREE_TYPE (first))
                   : operand;
      }
    case PLUS_EXPR:
    case POINTER_PLUS_EXPR:
      return add (evaluate (first), evaluate (second));
    case MINUS_EXPR:
    case POINTER_DIFF_EXPR:
      return add (evaluate (first), negate (evaluate (second)));
    case NEGATE_EXPR:
      return negate (evaluate (first));
    case BIT_NOT_EXPR:
      return add (negate (evaluate (first)), point (word_constant (-1)));
    case MULT_EXPR:
      return multiply (evaluate (first), evaluate (second), type);
    case LSHIFT_EXPR:
      if (!tree_fits_uhwi_p (second) || tree_to_uhwi (second) >= 31)
        return {};
      return multiply (evaluate (first),
                       point (word_constant (1 << tree_to_uhwi (second))),
                       type);
    default:
      return {};
    }
}

/* The true values of NARROW, a span of TYPE.  */
span
span_finder::widen (span narrow, tree type)
{
  unsigned precision = TYPE_PRECISION (type);
  tree exact
      = build_nonstandard_integer_type (precision, TYPE_UNSIGNED (type));
  narrow.start
      = fold_convert (size_type_node, fold_convert (exact, narrow.start));
  if (narrow.max_width)
    {
      unsigned HOST_WIDE_INT size = (HOST_WIDE_INT_1U << precision) - 1;
      tree position
          = fold_words (MINUS_EXPR, narrow.start,
                        fold_convert (size_type_node, TYPE_MIN_VALUE (exact)));
      require_at_most (fold_words (PLUS_EXPR, position, narrow.width), size);
      narrow.max_width = std::min (narrow.max_width, size);
    }
  return narrow;
}

span
span_finder::multiply (span left, span right, tree type)
{
  if (!left || !right || (left.max_width && right.max_width))
    return {};
  if (right.max_width)
    std::swap (left, right);
  if (!left.max_width)
    return point (fold_words (MULT_EXPR, left.start, right.start));
  tree as_signed = build_nonstandard_integer_type (TYPE_PRECISION (type), 0);
  return scale (
      left, fold_convert (ssizetype, fold_convert (as_signed, right.start)));
}

/* FACTOR times the signed word MULTIPLIER.  A negative one turns the span
   around.  */
span
span_finder::scale (span factor, tree multiplier)
{
  tree magnitude = fold_convert (
      size_type_node, fold_build1 (ABSU_EXPR, sizetype, multiplier));
  unsigned HOST_WIDE_INT most = max_stride;
  if (tree_fits_uhwi_p (magnitude))
    most = tree_to_uhwi (magnitude);
  else
    require_at_most (magnitude, max_stride);
  if (most && factor.max_width > max_span_width / most)
    {
      factor.max_width = max_span_width / most;
      require_at_most (factor.width, factor.max_width);
    }

  tree width = fold_words (MULT_EXPR, factor.width, magnitude);
  tree if_negative = fold_convert (
      size_type_node,
      fold_build2 (RSHIFT_EXPR, ssizetype, multiplier, ssize_int (63)));
  tree start = fold_words (MULT_EXPR, factor.start,
                           fold_convert (size_type_node, multiplier));
  return { fold_words (MINUS_EXPR, start,
                       fold_words (BIT_AND_EXPR, width, if_negative)),
           width, factor.max_width * most };
}

/* The numbers of the iterations of LOOP, from zero, that can reach the block
   in question.  Any counted exit bounds them, whatever other exits do.  */
span
span_finder::iterations (class loop *loop)
{
  tree last = NULL_TREE;
  unsigned precision = 64;
  for (edge exit : get_loop_exit_edges (loop))
    {
      tree_niter_desc count;
      if (!number_of_iterations_exit_assumptions (loop, exit, &count, NULL)
          || TYPE_PRECISION (TREE_TYPE (count.niter)) > 64
          || !computable_p (count.niter) || !computable_p (count.assumptions))
        continue;
      m_conditions->push_back (count.assumptions);
      precision = std::min<unsigned> (
          precision, TYPE_PRECISION (TREE_TYPE (count.niter)));
      tree bound = fold_convert (size_type_node, count.niter);
      if (m_bb != exit->src && flow_bb_inside_loop_p (loop, m_bb)
          && dominated_by_p (CDI_DOMINATORS, m_bb, exit->src))
        bound = fold_words (MINUS_EXPR,
                            fold_words (MAX_EXPR, bound, word_constant (1)),
                            word_constant (1));
      last = last ? fold_words (MIN_EXPR, last, bound) : bound;
    }
  if (!last)
    return {};
  if (precision <= 32)
    return { word_constant (0), last, UINT32_MAX };
  require_at_most (last, max_iterations);
  return { word_constant (0), last, max_iterations };
}

span
span_finder::evaluate_induction (gphi *phi)
{
  class loop *loop = gimple_bb (phi)->loop_father;
  tree result = gimple_phi_result (phi);
  affine_iv induction;
  if (gimple_bb (phi) != loop->header
      || !flow_bb_inside_loop_p (m_nest, loop->header)
      || !simple_iv (loop, loop, result, &induction, true))
    return {};
  return add (evaluate (induction.base),
              multiply (iterations (loop), evaluate (induction.step),
                        TREE_TYPE (result)));
}

} // namespace ptsan
