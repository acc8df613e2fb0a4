/* Go down a std::map or std::set without finding each node's ID.

     while (x)                            while (x)
       if (x->key < k)                      if (x->key < k)
         x = recover (x->right);    -->       x = x->right;
       else                                 else
         y = x, x = recover (x->left);        y = x, x = x->left;
                                          y = recover (y);

   A link to a child leads to a whole, live node, and in a loop that cannot
   free, the node stays so.  No check of its own bytes could fail.  For any
   other use, and on the way out of the loop, the pointer still gets its ID.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/frees.h"
#include "analysis/origins.h"
#include "analysis/references.h"
#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* The size of the node if STMT recovers a link to a child, else zero.  */
HOST_WIDE_INT
child_size (const gimple *stmt)
{
  return marker_of (stmt) == marker::recover && gimple_call_lhs (stmt)
             ? constant_argument (stmt, 3)
             : 0;
}

/* Whether the recover marker STMT loads the characters of a string, only for
   them to be compared.  */
bool
compared_string_p (const gimple *stmt)
{
  tree characters = gimple_call_lhs (stmt);
  if (!characters || !constant_argument (stmt, 2))
    return false;
  for (gimple *user : users_of (characters))
    if (!gimple_call_builtin_p (user, BUILT_IN_MEMCMP))
      return false;
  return true;
}

/* One loop, and the names in it that may hold a node's plain address.  */
class descent
{
public:
  descent (class loop *loop, const std::vector<gimple *> &links);
  void shorten ();

private:
  void add_name (tree name);
  bool harmless_p (gimple *user, tree name, HOST_WIDE_INT offset) const;
  void visit_phi (gphi *phi, tree name);
  void visit (gimple *user, tree name);

  class loop *m_loop;
  HOST_WIDE_INT m_node_size = HOST_WIDE_INT_MAX;
  std::vector<gimple *> m_links;
  std::vector<tree> m_names;
};

descent::descent (class loop *loop, const std::vector<gimple *> &links)
    : m_loop (loop), m_links (links)
{
  for (gimple *link : links)
    {
      m_node_size = std::min (m_node_size, child_size (link));
      add_name (gimple_call_lhs (link));
    }
}

void
descent::add_name (tree name)
{
  if (!std::count (m_names.begin (), m_names.end (), name))
    m_names.push_back (name);
}

/* Whether USER can do without the ID of NAME, which points OFFSET bytes into
   a node.  */
bool
descent::harmless_p (gimple *user, tree name, HOST_WIDE_INT offset) const
{
  if (gcond *test = dyn_cast<gcond *> (user))
    return integer_zerop (gimple_cond_rhs (test));
  if (marker_of (user) == marker::recover)
    return gimple_call_arg (user, 0) != name
           && (child_size (user) || compared_string_p (user));

  byte_range range = {};
  if (gimple_assign_load_p (user) && ssa_p (gimple_assign_lhs (user)))
    range = range_of_reference (gimple_assign_rhs1 (user));
  else if (is_gimple_assign (user) && derived_from (user))
    range = derived_place (user);
  range.constant += offset;
  if (range.root != name || !range.within_p (m_node_size))
    return false;
  if (derived_from (user))
    for (gimple *next : users_of (gimple_assign_lhs (user)))
      if (!harmless_p (next, gimple_assign_lhs (user), range.constant))
        return false;
  return true;
}

void
descent::visit_phi (gphi *phi, tree name)
{
  if (flow_bb_inside_loop_p (m_loop, gimple_bb (phi)))
    return add_name (gimple_phi_result (phi));
  for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
    if (gimple_phi_arg_def (phi, i) == name)
      {
        builder code (m_links[0]);
        SET_PHI_ARG_DEF (phi, i, recovered (code, name));
        code.queue_on_edge (gimple_phi_arg_edge (phi, i));
      }
}

void
descent::visit (gimple *user, tree name)
{
  if (gphi *phi = dyn_cast<gphi *> (user))
    return visit_phi (phi, name);
  if (gimple_assign_ssa_name_copy_p (user))
    return add_name (gimple_assign_lhs (user));
  if (harmless_p (user, name, 0))
    return;
  builder code (user);
  tree tagged = recovered (code, name);
  code.insert_before (user);
  ssa_op_iter iterator;
  use_operand_p use;
  FOR_EACH_SSA_USE_OPERAND (use, user, iterator, SSA_OP_USE)
    if (USE_FROM_PTR (use) == name)
      SET_USE (use, tagged);
}

void
descent::shorten ()
{
  for (size_t i = 0; i < m_names.size (); i++)
    for (gimple *user : users_of (m_names[i]))
      visit (user, m_names[i]);
  dump_note (m_links[0], "shortened a descent");
  for (gimple *link : m_links)
    {
      builder code (link);
      code.define (gimple_call_lhs (link), gimple_call_arg (link, 0));
      code.replace (link);
    }
}

} // namespace

void
shorten_descents ()
{
  if (!options.tree_descents || options.strict || !optimize || optimize_debug)
    return;
  std::map<int, std::vector<gimple *>> links;
  for (gimple *stmt : statements ())
    if (child_size (stmt) && loop_outer (gimple_bb (stmt)->loop_father))
      links[gimple_bb (stmt)->loop_father->num].push_back (stmt);

  for (auto found = links.begin (); found != links.end ();)
    {
      class loop *loop = get_loop (cfun, found->first);
      found = loop->inner || !self_contained_p (loop) ? links.erase (found)
                                                      : std::next (found);
    }
  if (links.empty ())
    return;

  /* Every way out of a loop is then a PHI.  */
  rewrite_into_loop_closed_ssa (NULL, TODO_update_ssa);
  loops_state_clear (LOOP_CLOSED_SSA);
  for (const auto &found : links)
    descent (get_loop (cfun, found.first), found.second).shorten ();
  gsi_commit_edge_inserts ();
}

} // namespace ptsan
