/* Pointers that move from one object to another.

     new = realloc (old, size);
     p += new - old;       becomes    p = rebased (p + (new - old));

   The difference includes that of the IDs, so the sum has the new object's.
   It must become an origin, or its accesses would be held to the old object.

   Most differences are mere lengths, and "a[b - a]" is an error that should be
   caught.  So a sum counts only if the program keeps it, if the new object has
   just come from a call, or if it starts from inside the old one.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/origins.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* How many operations may lie between a difference and its sum.  */
const int max_depth = 6;

/* The distance FROM one pointer TO another.  */
struct distance
{
  tree from, to;
};

tree
as_pointer (tree value)
{
  return pointer_p (TREE_TYPE (value)) ? value : cast_pointer (value);
}

bool
zero_p (tree value)
{
  gassign *def = defining_assignment (value);
  return integer_zerop (
      def && gimple_assign_single_p (def) ? gimple_assign_rhs1 (def) : value);
}

/* The call that gave the pointer VALUE, unless it only searched; or null.  */
gcall *
allocating_call (tree value)
{
  gcall *call = ssa_p (value) ? dyn_cast<gcall *> (SSA_NAME_DEF_STMT (value))
                              : nullptr;
  return call && marker_of (call) == marker::none
                 && !(gimple_call_flags (call) & (ECF_CONST | ECF_PURE))
             ? call
             : nullptr;
}

bool
has_argument_p (const gcall *call, tree value)
{
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    if (gimple_call_arg (call, i) == value)
      return true;
  return false;
}

bool
stored_p (tree value)
{
  std::vector<gimple *> users = users_of (value);
  return std::any_of (users.begin (), users.end (), [value] (gimple *user) {
    return gimple_assign_single_p (user) && gimple_store_p (user)
           && gimple_assign_rhs1 (user) == value;
  });
}

class rebase_finder
{
public:
  bool
  rebase_p (gassign *sum) const
  {
    return has_move_p (sum, gimple_assign_rhs2 (sum), false, 0);
  }

private:
  bool start_p (tree pointer) const;
  bool intended_p (gassign *sum, distance move) const;
  bool has_move_p (gassign *sum, tree offset, bool negated, int depth) const;

  origins m_origins;
};

/* Whether POINTER, which may be null, can be where an object starts.  */
bool
rebase_finder::start_p (tree pointer) const
{
  if (!pointer || !ssa_p (pointer))
    return pointer && TREE_CODE (pointer) == ADDR_EXPR;
  gimple *def = SSA_NAME_DEF_STMT (pointer);
  return derived_from (def)
             ? !derived_place (def).variable && start_p (derived_from (def))
             : m_origins.of (pointer) == pointer;
}

/* Whether SUM, which adds MOVE to a pointer, means to change its object.  */
bool
rebase_finder::intended_p (gassign *sum, distance move) const
{
  tree pointer = gimple_assign_rhs1 (sum), result = gimple_assign_lhs (sum);
  tree variable = SSA_NAME_VAR (result);
  gcall *call = allocating_call (move.to);
  if (stored_p (result))
    return true;
  if (!operand_equal_p (pointer, move.from))
    return call || variable
           || m_origins.of (pointer) == m_origins.of (move.from);
  return (call && has_argument_p (call, pointer))
         || (variable && ssa_p (pointer)
             && variable == SSA_NAME_VAR (pointer));
}

/* Whether OFFSET, which is a part of SUM, has the distance that an object has
   moved.  */
bool
rebase_finder::has_move_p (gassign *sum, tree offset, bool negated,
                           int depth) const
{
  if (!ssa_p (offset) || !word_p (TREE_TYPE (offset)) || depth > max_depth)
    return false;
  auto in = [&] (tree part, bool opposite = false) {
    return has_move_p (sum, part, negated != opposite, depth + 1);
  };

  /* The distance may be zero on the paths where nothing has moved.  */
  gimple *def = SSA_NAME_DEF_STMT (offset);
  if (gphi *phi = dyn_cast<gphi *> (def))
    {
      tree part = NULL_TREE;
      for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
        if (!zero_p (gimple_phi_arg_def (phi, i))
            && std::exchange (part, gimple_phi_arg_def (phi, i)))
          return false;
      return part && gimple_bb (phi) != gimple_bb (phi)->loop_father->header
             && in (part);
    }
  if (!is_gimple_assign (def))
    return false;

  tree left = gimple_assign_rhs1 (def), right = gimple_assign_rhs2 (def);
  switch (gimple_assign_rhs_code (def))
    {
    case POINTER_DIFF_EXPR:
    case MINUS_EXPR:
      if (as_pointer (left) || as_pointer (right))
        {
          distance move = { as_pointer (negated ? left : right),
                            as_pointer (negated ? right : left) };
          return move.from && start_p (move.to)
                 && m_origins.of (move.from) != m_origins.of (move.to)
                 && intended_p (sum, move);
        }
      return in (left) || in (right, true);
    case PLUS_EXPR:
      return in (left) || in (right);
    case NEGATE_EXPR:
      return in (left, true);
    case MULT_EXPR:
    case EXACT_DIV_EXPR:
    case TRUNC_DIV_EXPR:
    case RSHIFT_EXPR:
    case LSHIFT_EXPR:
      return TREE_CODE (right) == INTEGER_CST
             && in (left, tree_int_cst_sign_bit (right));
    case BIT_AND_EXPR:
      return TREE_CODE (right) == INTEGER_CST && tree_int_cst_sign_bit (right)
             && in (left);
    CASE_CONVERT:
    case SSA_NAME:
      return in (left);
    default:
      return false;
    }
}

} // namespace

void
mark_rebases ()
{
  rebase_finder finder;
  std::vector<gimple *> sums;
  for (gimple *stmt : statements ())
    if (derived_from (stmt) && is_gimple_assign (stmt)
        && gimple_assign_rhs_code (stmt) == POINTER_PLUS_EXPR
        && finder.rebase_p (as_a<gassign *> (stmt)))
      sums.push_back (stmt);

  for (gimple *stmt : sums)
    {
      rewrite_result (stmt, [] (builder &code, tree sum) {
        return code.call (marker_function (marker::rebased), { sum },
                          TREE_TYPE (sum));
      });
      dump_note (stmt, "let a pointer move to another object");
    }
}

} // namespace ptsan
