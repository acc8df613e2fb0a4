/* Which pointers are kept stripped and which tagged.

   The source of the graph stands for "stripped" and the sink for "tagged".  A
   value that brings an ID into the function is tagged; one that moves another
   may be either.  Each value V has two gates, for its conversions:

     V -> tag gate -> each user        cut if V is stripped and a user is not
     each user -> strip gate -> V      cut if a user is stripped and V is not

   The edges at V cost one conversion where V is defined, and those at the
   users one conversion there, so the cut takes whichever is cheaper.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/polarity.h"

#include "analysis/callees.h"
#include "analysis/references.h"
#include "builder.h"
#include "mincut.h"
#include "options.h"

namespace ptsan
{

namespace
{

/* A retag also keeps its ID alive.  Stripping a moved pointer is a little
   dearer than stripping its base, which leaves the sum to an addressing
   mode.  */
const double strip_cost = 4, moved_strip_cost = 5, retag_cost = 9;

uint64_t
capacity (basic_block bb, double cost)
{
  const double resolution = 64, most = 1e11;
  return std::min (frequency (bb) * resolution + 1, most) * cost;
}

bool
has_operand_pair_p (const gimple *stmt)
{
  if (is_a<const gcond *> (stmt))
    return true;
  if (!is_gimple_assign (stmt))
    return false;
  tree_code code = gimple_assign_rhs_code (stmt);
  return code == MINUS_EXPR || code == POINTER_DIFF_EXPR;
}

} // namespace

tree
carrier_use::value () const
{
  return place ? *place : gimple_phi_arg_def (stmt, index);
}

basic_block
carrier_use::block () const
{
  return place ? gimple_bb (stmt)
               : gimple_phi_arg_edge (as_a<gphi *> (stmt), index)->src;
}

std::vector<tree *>
followed_pointers (gimple *stmt)
{
  std::vector<tree *> places;
  gcall *call = dyn_cast<gcall *> (stmt);
  auto add = [&] (tree &pointer) {
    if (pointer_p (TREE_TYPE (pointer))
        && !(call && &pointer == return_slot_pointer (call)))
      places.push_back (&pointer);
  };
  for_each_reference (stmt, [&] (tree &ref, bool) {
    tree root = reference_root (ref);
    if (!options.lam
        && (TREE_CODE (root) == MEM_REF || TREE_CODE (root) == TARGET_MEM_REF)
        && ADDR_SPACE_GENERIC_P (TYPE_ADDR_SPACE (TREE_TYPE (root))))
      add (TREE_OPERAND (root, 0));
  });
  if (call && classify_callee (call) == callee_kind::intrinsic)
    for (unsigned i = 0; i < gimple_call_num_args (call); i++)
      add (*gimple_call_arg_ptr (call, i));
  return places;
}

bool
early_strip_p (const gimple *stmt)
{
  return is_gimple_assign (stmt)
         && gimple_assign_rhs_code (stmt) == BIT_AND_EXPR
         && LOCATION_LOCUS (gimple_location (stmt)) == BUILTINS_LOCATION
         && ssa_p (gimple_assign_rhs1 (stmt))
         && operand_equal_p (gimple_assign_rhs2 (stmt),
                             word_constant (PTSAN_ADDRESS_MASK));
}

tree &
other_operand (gimple *stmt, const tree *place)
{
  tree *first = gimple_op_ptr (stmt, is_gimple_assign (stmt));
  return place == first ? first[1] : first[0];
}

/* Whether the result of STMT can be kept stripped.  */
bool
polarity::movable_p (gimple *stmt) const
{
  tree result = gimple_get_lhs (stmt);
  if (!options.place_strips || !optimize || !result || !ssa_p (result)
      || abnormal_p (result) || contents.of (result) != content::carrier)
    return false;
  if (gphi *phi = dyn_cast<gphi *> (stmt))
    {
      for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
        {
          tree value = gimple_phi_arg_def (phi, i);
          if (abnormal_p (value)
              || (ssa_p (value) ? ssa_undefined_value_p (value, false)
                                : contents.of (value) == content::carrier))
            return false;
        }
      return !bb_has_abnormal_pred (gimple_bb (phi));
    }
  tree *operand = contents.moved_operand (stmt);
  return operand && ssa_p (*operand) && !abnormal_p (*operand);
}

void
polarity::add_use (const carrier_use &use)
{
  tree value = use.value ();
  if (ssa_p (value)
      && (use.wants == demand::stripped
              ? contents.of (value) != content::plain
              : contents.of (value) == content::carrier))
    uses.push_back (use);
}

void
polarity::collect (gphi *phi)
{
  tree result = gimple_phi_result (phi);
  if (virtual_operand_p (result))
    return;
  bool movable = m_movable[SSA_NAME_VERSION (result)] = movable_p (phi);
  for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
    add_use (
        { phi, nullptr, i, movable ? demand::as_result : demand::tagged });
}

/* The operand of STMT that moves in a loop and is compared with, or
   subtracted from, one that does not.  Taking its ID off both changes no
   difference, and no order among addresses of one spelling.  */
tree *
polarity::flexible_operand (gimple *stmt) const
{
  class loop *loop = gimple_bb (stmt)->loop_father;
  if (!has_operand_pair_p (stmt) || !loop_outer (loop))
    return nullptr;
  tree *first = gimple_op_ptr (stmt, is_gimple_assign (stmt));
  bool orders = is_a<gcond *> (stmt) && gimple_cond_code (stmt) != EQ_EXPR
                && gimple_cond_code (stmt) != NE_EXPR;
  for (tree *place : { first, first + 1 })
    {
      tree other = other_operand (stmt, place);
      if (ssa_p (other) && invariant_p (other, loop)
          && !invariant_p (*place, loop)
          && (!orders || contents.of (other) == content::carrier))
        return place;
    }
  return nullptr;
}

void
polarity::collect (gimple *stmt)
{
  if (gimple_clobber_p (stmt))
    return;
  std::vector<tree *> followed = followed_pointers (stmt);
  tree *moved = nullptr, *flexible = nullptr;
  if (movable_p (stmt))
    {
      m_movable[SSA_NAME_VERSION (gimple_get_lhs (stmt))] = true;
      moved = contents.moved_operand (stmt);
    }
  else
    flexible = flexible_operand (stmt);

  ssa_op_iter iterator;
  use_operand_p operand;
  FOR_EACH_SSA_USE_OPERAND (operand, stmt, iterator, SSA_OP_USE)
    {
      tree *place = operand->use;
      demand wants = demand::tagged;
      if (std::count (followed.begin (), followed.end (), place)
          || early_strip_p (stmt))
        wants = demand::stripped;
      else if (place == moved)
        wants = demand::as_result;
      else if (place == flexible)
        wants = demand::either;
      add_use ({ stmt, place, 0, wants });
    }
}

void
polarity::solve ()
{
  const unsigned source = 0, sink = 1, tag_gate = 1, strip_gate = 2;
  std::vector<mincut_edge> edges;
  std::vector<unsigned> nodes (num_ssa_names);
  unsigned count = 2;
  auto node_of = [&] (tree value) {
    unsigned &node = nodes[SSA_NAME_VERSION (value)];
    if (node)
      return node;
    node = count;
    count += 3;
    basic_block bb = defining_block (value);
    if (m_movable[SSA_NAME_VERSION (value)])
      {
        edges.push_back ({ node, node + tag_gate, capacity (bb, retag_cost) });
        edges.push_back (
            { node + strip_gate, node, capacity (bb, moved_strip_cost) });
      }
    else
      edges.push_back ({ node + strip_gate, sink, capacity (bb, strip_cost) });
    return node;
  };

  for (const carrier_use &use : uses)
    {
      bool movable = m_movable[SSA_NAME_VERSION (use.value ())];
      if (use.wants == demand::either
          || (!movable && use.wants == demand::tagged))
        continue;
      unsigned value = node_of (use.value ());
      unsigned user = use.wants == demand::stripped ? source
                      : use.wants == demand::tagged
                          ? sink
                          : node_of (gimple_get_lhs (use.stmt));
      if (user != source && movable)
        edges.push_back (
            { value + tag_gate, user, capacity (use.block (), retag_cost) });
      if (user != sink)
        edges.push_back ({ user, value + strip_gate,
                           capacity (use.block (), movable ? moved_strip_cost
                                                           : strip_cost) });
    }

  std::unique_ptr<bool[]> sides (new bool[count]);
  if (mincut_solve (count, edges.data (), edges.size (), source, sink,
                    sides.get ())
      == MINCUT_INFINITE)
    fatal_error (UNKNOWN_LOCATION, "PTSan ran out of memory placing strips");
  for (size_t version = 0; version < nodes.size (); version++)
    m_stripped[version]
        = m_movable[version] && nodes[version] && sides[nodes[version]];
}

polarity::polarity () : m_movable (num_ssa_names), m_stripped (num_ssa_names)
{
  for (gimple *stmt : phis_and_statements (blocks_in_dominator_order ()))
    if (gphi *phi = dyn_cast<gphi *> (stmt))
      collect (phi);
    else
      collect (stmt);
  solve ();
}

bool
polarity::stripped_p (tree value) const
{
  return ssa_p (value) && SSA_NAME_VERSION (value) < m_stripped.size ()
         && m_stripped[SSA_NAME_VERSION (value)];
}

bool
polarity::stripped_p (const carrier_use &use) const
{
  switch (use.wants)
    {
    case demand::as_result:
      return stripped_p (gimple_get_lhs (use.stmt));
    case demand::either:
      return stripped_p (use.value ());
    default:
      return use.wants == demand::stripped;
    }
}

} // namespace ptsan
