/* Strip every pointer that is followed, where that costs least.

     q_2 = PHI <p_1, q_3>              s_4 = p_1 & mask
     v = *q_2                          q_2 = PHI <s_4, q_3>
     q_3 = q_2 + 4          becomes    v = *q_2
     if (v) goto loop                  q_3 = q_2 + 4
     g (q_2)                           if (v) goto loop
                                       g (q_2 + (p_1 & ~mask))

   polarity.cc says which names hold stripped values.  Here their definitions
   get stripped operands, and each use that wants the other spelling gets a
   conversion.  A retag adds exactly the bits that the strip took off, so it
   is right whatever was added in between.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "builder.h"
#include "lower/polarity.h"
#include "lower/unit.h"
#include "options.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

tree
strip (builder &code, tree value)
{
  tree mask = word_constant (PTSAN_ADDRESS_MASK);
  if (machine::mask_in_memory_p ())
    code.add (gimple_build_assign (mask = make_ssa_name (size_type_node),
                                   mask_variable ()));
  return code.convert (TREE_TYPE (value),
                       code.binary (BIT_AND_EXPR, value, mask));
}

tree
id_bits (builder &code, tree value)
{
  return code.binary (BIT_AND_EXPR, value,
                      word_constant (~PTSAN_ADDRESS_MASK));
}

/* Where a conversion goes: before STMT, or else at the end of BB.  */
struct position
{
  basic_block bb;
  gimple *stmt;
};

class converter
{
public:
  void run ();

private:
  tree id_source (tree value);
  tree sole_id_source (tree value) const;
  tree id_source_phi (gphi *phi);
  position hoist (position at, std::initializer_list<tree> values) const;
  tree convert (tree value, tree source, position at);
  void convert_uses (tree value, const std::vector<carrier_use> &uses);
  void adapt_other_operand (const carrier_use &use);

  polarity m_polarity;
  std::unordered_map<tree, tree> m_id_sources;
};

/* The one tagged name that all of the stripped VALUE comes from, or null.  */
tree
converter::sole_id_source (tree value) const
{
  tree source = NULL_TREE;
  std::vector<tree> pending{ value };
  std::unordered_set<tree> seen{ value };
  auto reach = [&] (tree operand) {
    if (seen.insert (operand).second)
      pending.push_back (operand);
  };
  while (!pending.empty ())
    {
      tree next = pending.back ();
      pending.pop_back ();
      if (!m_polarity.stripped_p (next))
        {
          if (source)
            return NULL_TREE;
          source = next;
        }
      else if (gphi *phi = dyn_cast<gphi *> (SSA_NAME_DEF_STMT (next)))
        for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
          reach (gimple_phi_arg_def (phi, i));
      else
        reach (*m_polarity.contents.moved_operand (SSA_NAME_DEF_STMT (next)));
    }
  return source;
}

tree
converter::id_source_phi (gphi *phi)
{
  tree merged = make_ssa_name (ptr_type_node);
  m_id_sources[gimple_phi_result (phi)] = merged;
  gphi *sources = create_phi_node (merged, gimple_bb (phi));
  for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
    {
      tree source = id_source (gimple_phi_arg_def (phi, i));
      builder code;
      source = code.convert (ptr_type_node, source);
      add_phi_arg (sources, source, gimple_phi_arg_edge (phi, i),
                   UNKNOWN_LOCATION);
      code.insert_at_end (gimple_phi_arg_edge (phi, i)->src);
    }
  return merged;
}

/* A value whose top bits are those that were taken off VALUE.  This follows
   definitions, so it must be asked before they get stripped operands.  */
tree
converter::id_source (tree value)
{
  while (m_polarity.stripped_p (value)
         && !is_a<gphi *> (SSA_NAME_DEF_STMT (value)))
    value = *m_polarity.contents.moved_operand (SSA_NAME_DEF_STMT (value));
  if (!m_polarity.stripped_p (value))
    return m_polarity.contents.of (value) == content::carrier
               ? value
               : null_pointer_node;
  auto known = m_id_sources.find (value);
  if (known != m_id_sources.end ())
    return known->second;
  if (tree sole = sole_id_source (value))
    return m_id_sources[value] = sole;
  return id_source_phi (as_a<gphi *> (SSA_NAME_DEF_STMT (value)));
}

/* AT, or a cheaper place ahead of its loops where VALUES are known.  */
position
converter::hoist (position at, std::initializer_list<tree> values) const
{
  if (optimize && options.place_strips)
    for (class loop *loop = at.bb->loop_father;
         loop_outer (loop) && available_at_end_p (block_above (loop), values);
         loop = loop_outer (loop))
      if (frequency (block_above (loop)) < frequency (at.bb))
        at = { block_above (loop), nullptr };
  return at;
}

void
insert (builder &code, position at)
{
  if (at.stmt)
    code.insert_before (at.stmt);
  else
    code.insert_at_end (at.bb);
}

/* Retag VALUE from SOURCE, or strip it if that is null.  */
tree
converter::convert (tree value, tree source, position at)
{
  builder code = at.stmt ? builder (at.stmt) : builder ();
  tree result = source ? code.convert (
                    TREE_TYPE (value),
                    code.binary (PLUS_EXPR, value, id_bits (code, source)))
                       : strip (code, value);
  if (!source && POINTER_TYPE_P (TREE_TYPE (value))
      && SSA_NAME_PTR_INFO (value) && ssa_p (result)
      && !SSA_NAME_PTR_INFO (result))
    duplicate_ssa_name_ptr_info (result, SSA_NAME_PTR_INFO (value));
  insert (code, at);
  dump_note (nullptr, "%s at loop depth %d", source ? "retag" : "strip",
             bb_loop_depth (at.bb));
  return result;
}

bool
reaches_p (const position &earlier, const position &later)
{
  if (earlier.bb != later.bb)
    return dominated_by_p (CDI_DOMINATORS, later.bb, earlier.bb);
  return !later.stmt
         || (earlier.stmt
             && gimple_uid (earlier.stmt) <= gimple_uid (later.stmt));
}

/* Convert VALUE for all of USES: where each first needs it, or once for all
   if that is cheaper.  */
void
converter::convert_uses (tree value, const std::vector<carrier_use> &uses)
{
  tree source
      = m_polarity.stripped_p (value) ? m_id_sources.at (value) : nullptr;
  std::vector<position> places;
  std::vector<size_t> chosen;
  basic_block common = nullptr;
  double cost = 0;
  for (const carrier_use &use : uses)
    {
      position at = { use.block (), use.place ? use.stmt : nullptr };
      common = common
                   ? nearest_common_dominator (CDI_DOMINATORS, common, at.bb)
                   : at.bb;
      const size_t window = 8;
      size_t first = places.size () - std::min (places.size (), window);
      size_t i = options.place_strips ? first : places.size ();
      while (i < places.size () && !reaches_p (places[i], at))
        i++;
      chosen.push_back (i);
      if (i == places.size ())
        {
          places.push_back (hoist (at, { value }));
          cost += frequency (places.back ().bb);
        }
    }

  bool inside
      = std::any_of (places.begin (), places.end (),
                     [common] (position at) { return at.bb == common; });
  if (places.size () > 1 && !inside && options.place_strips
      && available_at_end_p (common, { value })
      && frequency (hoist ({ common, nullptr }, { value }).bb) < cost)
    {
      places = { hoist ({ common, nullptr }, { value }) };
      chosen.assign (uses.size (), 0);
    }

  std::vector<tree> results;
  for (position at : places)
    results.push_back (convert (value, source, at));
  for (size_t i = 0; i < uses.size (); i++)
    if (uses[i].place)
      set_operand (uses[i].stmt, *uses[i].place, results[chosen[i]]);
    else
      SET_PHI_ARG_DEF (uses[i].stmt, uses[i].index, results[chosen[i]]);
}

/* USE compares a stripped value with one that is the same throughout the
   loop, and tagged by now.  Take the same bits off that.  */
void
converter::adapt_other_operand (const carrier_use &use)
{
  tree source = m_id_sources.at (use.value ());
  tree &other = other_operand (use.stmt, use.place);
  position at = hoist ({ use.block (), use.stmt }, { other, source });
  builder code (use.stmt);
  set_operand (
      use.stmt, other,
      code.convert (TREE_TYPE (other),
                    code.binary (MINUS_EXPR, other, id_bits (code, source))));
  insert (code, at);
}

void
converter::run ()
{
  std::vector<tree> values;
  std::unordered_map<tree, std::vector<carrier_use>> mismatched;
  std::vector<carrier_use> flexible;
  std::vector<gimple *> early_strips;
  for (const carrier_use &use : m_polarity.uses)
    {
      tree value = use.value ();
      bool stripped = m_polarity.stripped_p (value);
      if (early_strip_p (use.stmt))
        early_strips.push_back (use.stmt);
      if (stripped && use.wants == demand::either)
        flexible.push_back (use);
      else if (stripped == m_polarity.stripped_p (use))
        continue;
      else
        {
          if (!mismatched.count (value))
            values.push_back (value);
          mismatched[value].push_back (use);
        }
      if (stripped)
        {
          tree source = id_source (value);
          m_id_sources[value] = source;
        }
    }

  renumber_gimple_stmt_uids (cfun);
  for (tree value : values)
    convert_uses (value, mismatched[value]);
  for (const carrier_use &use : flexible)
    adapt_other_operand (use);
  for (gimple *stmt : early_strips)
    {
      gimple_stmt_iterator gsi = gsi_for_stmt (stmt);
      gimple_assign_set_rhs_from_tree (&gsi, gimple_assign_rhs1 (stmt));
      update_stmt (gsi_stmt (gsi));
    }

  unsigned version;
  tree name;
  FOR_EACH_SSA_NAME (version, name, cfun)
    if (m_polarity.stripped_p (name) && !POINTER_TYPE_P (TREE_TYPE (name)))
      reset_flow_sensitive_info (name);
}

/* A PHI argument is converted at the end of the block that it comes from, so
   it must not be the result of the call that ends that block.  */
void
split_result_edges ()
{
  for (basic_block bb : blocks_in_order ())
    {
      edge e = find_fallthru_edge (bb->succs);
      if (e && (EDGE_COUNT (bb->succs) > 1 || !can_insert_at_end_p (bb))
          && !gimple_seq_empty_p (phi_nodes (e->dest)))
        split_edge (e);
    }
}

} // namespace

void
place_strips ()
{
  split_result_edges ();
  converter ().run ();
}

} // namespace ptsan
