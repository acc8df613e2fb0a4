/* Sharing bounds loads.

   A check uses the room that a dominating one found.  And where paths meet, so
   that the pointer or the epoch is new, the room can be a PHI of those on the
   way in:

     r1 = room (p)
     if (rare) { f (); r2 = room (p); }
     r3 = PHI <r1, r2>

   That moves the bounds load from the checks below to the paths that lack a
   room.  A minimum cut weighs one against the other, for all such places at
   once, since a PHI may feed another or itself.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/rooms.h"

#include "lower/anchors.h"
#include "mincut.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* In instructions: finding a room at a check, and keeping one alive across a
   join.  Finding one on the way to a join counts for less: that mostly follows
   a call, and guessed profiles overrate those paths.  */
const double load_cost = 5, keeping_cost = 0.4, early_load_cost = 2.5;

/* How far the search for incoming rooms may go.  */
const size_t states_per_check = 4, max_leaders_searched = 64;

uint64_t
capacity (double runs, double cost)
{
  const double resolution = 256, most = 1e11;
  return std::min (runs * resolution + 1, most) * cost;
}

/* What it is worth that a place near JOIN, which finds a room, takes space. An
   interpreter's loop runs far more often than GCC guesses.  */
uint64_t
space_cost (basic_block join)
{
  return in_cycle_p (join) ? 0 : capacity (1, 2);
}

double
frequency (edge e)
{
  return ptsan::frequency (e->src)
         * (e->probability.initialized_p ()
                ? double (e->probability.to_reg_br_prob_base ())
                      / REG_BR_PROB_BASE
                : 1);
}

} // namespace

room_network::state *
room_network::state_of (tree anchor, epochs::epoch epoch)
{
  state *&node = m_index[{ anchor, epoch }];
  if (!node)
    {
      m_states.push_back (
          { anchor, epoch, unsigned (m_states.size ()), true, {}, {}, {} });
      node = &m_states.back ();
    }
  return node;
}

room_site *
room_network::add_check (basic_block bb, tree anchor, epochs::epoch epoch,
                         bool own_id)
{
  state *node = state_of (anchor, epoch);
  node->own_id &= own_id;
  m_sites.push_back ({ bb, nullptr, false, NULL_TREE });
  room_site *site = &m_sites.back ();
  if (!node->leaders.empty ()
      && dominated_by_p (CDI_DOMINATORS, bb, node->leaders.back ()->bb))
    {
      site->provider = node->leaders.back ();
      node->leaders.back ()->provides = true;
    }
  else
    node->leaders.push_back (site);
  return site;
}

/* The PHI that POINTER is, or is a copy of, or null.  */
static gphi *
defining_phi (tree pointer)
{
  gassign *def = defining_assignment (pointer);
  bool is_copy
      = def && gimple_assign_ssa_name_copy_p (def)
        && gimple_bb (def) == defining_block (gimple_assign_rhs1 (def));
  return dyn_cast<gphi *> (
      SSA_NAME_DEF_STMT (is_copy ? gimple_assign_rhs1 (def) : pointer));
}

/* The join at which both the pointer and the epoch of NODE first exist, or
   null if a statement brings one of them.  */
basic_block
room_network::birthplace (const state &node) const
{
  basic_block home = defining_block (node.anchor);
  basic_block join = m_epochs.join_of (node.epoch);
  if (defining_phi (node.anchor) && m_epochs.at_start (home) == node.epoch)
    join = home;
  else if (!join || join == home
           || !dominated_by_p (CDI_DOMINATORS, join, home))
    return nullptr;
  for (edge e : join->preds)
    if (e->flags & EDGE_COMPLEX)
      return nullptr;
  return join;
}

void
room_network::add_inputs (state &node)
{
  node.merged.bb = node.own_id ? birthplace (node) : nullptr;
  if (!node.merged.bb)
    return;
  gphi *phi = defining_phi (node.anchor);
  for (edge e : node.merged.bb->preds)
    {
      tree pointer = phi && gimple_bb (phi) == e->dest
                         ? PHI_ARG_DEF_FROM_EDGE (phi, e)
                         : node.anchor;
      input way = { e, pointer, nullptr, 0, nullptr };
      if (ssa_p (pointer) && !abnormal_p (pointer))
        {
          anchored_address address = find_anchor (
              pointer, pointer == node.anchor ? pointer : NULL_TREE, false);
          way.from = state_of (address.pointer, m_epochs.leaving (e->src));
          way.shift = address.constant;
          if (way.from->leaders.size () <= max_leaders_searched)
            for (room_site *leader : way.from->leaders)
              if (dominated_by_p (CDI_DOMINATORS, e->src, leader->bb))
                way.provider = leader;
        }
      node.inputs.push_back (way);
    }
}

/* Whether each state is better merged.  The source stands for "merged".  */
std::unique_ptr<bool[]>
room_network::choose_merged () const
{
  const unsigned source = m_states.size (), sink = source + 1;
  std::vector<mincut_edge> edges;
  for (const state &node : m_states)
    if (node.merged.bb)
      {
        for (const room_site *leader : node.leaders)
          edges.push_back (
              { source, node.number,
                capacity (ptsan::frequency (leader->bb), load_cost)
                    + space_cost (node.merged.bb) });
        edges.push_back (
            { node.number, sink,
              capacity (ptsan::frequency (node.merged.bb), keeping_cost) });
        for (const input &way : node.inputs)
          if (!way.provider && way.from != &node)
            edges.push_back (
                { node.number,
                  way.from && way.from->merged.bb ? way.from->number : sink,
                  capacity (frequency (way.path), early_load_cost)
                      + space_cost (node.merged.bb) });
      }
  std::unique_ptr<bool[]> merged (new bool[sink + 1]);
  if (mincut_solve (sink + 1, edges.data (), edges.size (), source, sink,
                    merged.get ())
      == MINCUT_INFINITE)
    fatal_error (UNKNOWN_LOCATION, "PTSan ran out of memory placing loads");
  return merged;
}

void
room_network::plan ()
{
  if (!optimize || optimize_function_for_size_p (cfun))
    return;
  size_t most = m_sites.size () * states_per_check;
  for (size_t i = 0; i < m_states.size () && i < most; i++)
    add_inputs (m_states[i]);

  std::unique_ptr<bool[]> merged = choose_merged ();
  for (state &node : m_states)
    if (node.merged.bb && merged[node.number])
      {
        node.merged.room = make_ssa_name (ssizetype);
        create_phi_node (node.merged.room, node.merged.bb);
        for (room_site *leader : node.leaders)
          leader->provider = &node.merged;
        dump_note (nullptr, "carried a bounds load through a join");
      }
  for (state &node : m_states)
    if (node.merged.room)
      for (input &way : node.inputs)
        {
          if (way.from && way.from->merged.room)
            way.provider = &way.from->merged;
          if (way.provider)
            way.provider->provides = true;
        }
}

void
room_network::finish ()
{
  for (state &node : m_states)
    if (node.merged.room)
      for (const input &way : node.inputs)
        {
          builder code;
          tree room = way.provider
                          ? code.binary (MINUS_EXPR, way.provider->room,
                                         word_constant (way.shift))
                          : machine::room_after (code, way.pointer);
          add_phi_arg (as_a<gphi *> (SSA_NAME_DEF_STMT (node.merged.room)),
                       code.convert (ssizetype, room), way.path,
                       UNKNOWN_LOCATION);
          code.queue_on_edge (way.path);
        }
  gsi_commit_edge_inserts ();
}

} // namespace ptsan
