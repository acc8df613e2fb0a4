/* Hide from the optimizers the addresses that may outlive their variable.

     int *p;
     { int x = 1; p = &x; }
     return *p;

   would be folded to a read of the dead x, and then to anything at all,
   before the check pass saw it.  With "p = opaque (&x)" the read stays a read
   through a pointer, whose ID is dead by then.  Hiding costs speed and nothing
   else, so guesses will do.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/escapes.h"
#include "analysis/layouts.h"
#include "analysis/objects.h"
#include "analysis/origins.h"
#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Whether FIRST is on every path to SECOND, or to one side of that PHI.  */
bool
precedes_p (const gimple *first, const gimple *second)
{
  if (const gphi *phi = dyn_cast<const gphi *> (second))
    return std::any_of (
        begin (phi->bb->preds), end (phi->bb->preds), [first] (edge e) {
          return dominated_by_p (CDI_DOMINATORS, e->src, gimple_bb (first));
        });
  return gimple_bb (first) == gimple_bb (second)
             ? gimple_uid (first) < gimple_uid (second)
             : dominated_by_p (CDI_DOMINATORS, gimple_bb (second),
                               gimple_bb (first));
}

/* Whether the result of STMT may point to what its operands do.  */
bool
passes_address_p (gimple *stmt)
{
  tree result = gimple_get_lhs (stmt);
  return result && ssa_p (result) && data_pointer_p (TREE_TYPE (result))
         && (!is_gimple_assign (stmt) || derived_from (stmt));
}

/* The variable that CALL constructs or gives its result to, or null.  */
tree
constructed_variable (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (callee && DECL_CXX_CONSTRUCTOR_P (callee) && gimple_call_num_args (call)
      && TREE_CODE (gimple_call_arg (call, 0)) == ADDR_EXPR)
    return address_root (gimple_call_arg (call, 0));
  return gimple_call_lhs (call);
}

/* That variable, if it is a small one with a pointer in it, such as a view or
   an iterator; or null.  */
tree
constructed_view (const gimple *stmt)
{
  const HOST_WIDE_INT max_size = 3 * sizeof (void *);
  const gcall *call = dyn_cast<const gcall *> (stmt);
  tree view = call ? constructed_variable (call) : NULL_TREE;
  if (view && DECL_P (view) && TREE_CODE (TREE_TYPE (view)) == RECORD_TYPE
      && int_size_in_bytes (TREE_TYPE (view)) <= max_size)
    for (tree field = TYPE_FIELDS (TREE_TYPE (view)); field;
         field = DECL_CHAIN (field))
      if (TREE_CODE (field) == FIELD_DECL
          && data_pointer_p (TREE_TYPE (field)))
        return view;
  return NULL_TREE;
}

class dangling_finder
{
public:
  dangling_finder ();

  /* Whether the address of VARIABLE that STMT takes may outlive it.  */
  bool may_outlive_p (gimple *stmt, tree variable);

  /* The statements that end VARIABLE.  */
  std::vector<gimple *> clobbers (tree variable);

private:
  bool after_end_p (gimple *use);
  bool reach_holder (tree holder);
  bool follow (gimple *use);
  void reach (gimple *use);

  variable_scopes m_scopes;
  std::unordered_map<tree, std::vector<gimple *>> m_mentions;

  /* The search in progress.  */
  gimple *m_start = nullptr;
  tree m_variable = NULL_TREE;
  std::vector<gimple *> m_pending, m_ends;
  std::unordered_set<gimple *> m_seen;
};

dangling_finder::dangling_finder ()
{
  auto note = [] (gimple *stmt, tree base, tree, void *self) {
    static_cast<dangling_finder *> (self)
        ->m_mentions[get_base_address (base)]
        .push_back (stmt);
    return false;
  };
  calculate_dominance_info (CDI_DOMINATORS);
  renumber_gimple_stmt_uids (cfun);
  for (gimple *stmt : statements ())
    walk_stmt_load_store_addr_ops (
        stmt, this, note, ends_storage_p (stmt) ? +note : nullptr, note);
}

std::vector<gimple *>
dangling_finder::clobbers (tree variable)
{
  std::vector<gimple *> found;
  const std::vector<gimple *> &all = m_mentions[variable];
  std::copy_if (all.begin (), all.end (), std::back_inserter (found),
                ends_storage_p);
  return found;
}

/* Whether the variable is gone at USE.  A temporary has no block, and only its
   clobbers tell.  */
bool
dangling_finder::after_end_p (gimple *use)
{
  return m_scopes.outside_p (use, m_variable)
         || std::any_of (m_ends.begin (), m_ends.end (), [&] (gimple *end) {
              return precedes_p (m_start, end) && precedes_p (end, use);
            });
}

void
dangling_finder::reach (gimple *use)
{
  if (!is_gimple_debug (use) && !gimple_clobber_p (use)
      && m_seen.insert (use).second)
    m_pending.push_back (use);
}

/* The address is put in HOLDER.  Return true if that settles the matter.  */
bool
dangling_finder::reach_holder (tree holder)
{
  if (!DECL_P (holder) || is_global_var (holder)
      || TREE_CODE (holder) == RESULT_DECL)
    return true;
  if (holder != m_variable)
    for (gimple *use : m_mentions[holder])
      reach (use);
  return false;
}

/* Follow the address through USE.  Return true if it is let out.  */
bool
dangling_finder::follow (gimple *use)
{
  /* What a callee returns is mostly something else, so that must be seen to be
     used late.  */
  bool certain = !is_gimple_call (m_start) || constructed_view (m_start);
  if (after_end_p (use) || (certain && is_a<greturn *> (use)))
    return true;
  if (certain && is_gimple_assign (use) && gimple_store_p (use))
    return reach_holder (reference_root (*gimple_assign_lhs_ptr (use)));
  if (tree view = DECL_NAME (m_variable) ? constructed_view (use) : NULL_TREE)
    return reach_holder (view);

  imm_use_iterator iterator;
  use_operand_p next;
  if (passes_address_p (use) && (use == m_start || !is_gimple_call (use)))
    FOR_EACH_IMM_USE_FAST (next, iterator, gimple_get_lhs (use))
      {
        /* Storing through a pointer does not pass it on.  */
        gimple *user = USE_STMT (next);
        bool only_follows
            = is_gimple_assign (user) && gimple_store_p (user)
              && gimple_assign_rhs1 (user) != gimple_get_lhs (use);
        if (!only_follows || after_end_p (user))
          reach (user);
      }
  return false;
}

bool
dangling_finder::may_outlive_p (gimple *stmt, tree variable)
{
  m_start = stmt;
  m_variable = variable;
  m_ends = clobbers (variable);
  m_pending = { stmt };
  m_seen = { stmt };
  while (!m_pending.empty ())
    {
      gimple *use = m_pending.back ();
      m_pending.pop_back ();
      if (follow (use))
        return true;
    }
  return false;
}

bool
may_keep_address_p (gimple *stmt)
{
  if (is_gimple_call (stmt))
    return (passes_address_p (stmt) || constructed_view (stmt))
           && !gimple_call_builtin_p (stmt) && marker_of (stmt) == marker::none
           && !returns_twice_p (stmt);
  return is_gimple_assign (stmt);
}

/* Whether the callee of STMT is known to do no more than follow the address at
   PLACE, and to find no pointer there that leads back into VARIABLE.  So it is
   with "*v.begin ()", but not with "name ().c_str ()".  */
bool
only_followed_p (gimple *stmt, const tree *place, tree variable)
{
  gcall *call = dyn_cast<gcall *> (stmt);
  if (call && !has_array_p (TREE_TYPE (variable)))
    for (unsigned i = 0; i < gimple_call_num_args (call); i++)
      if (gimple_call_arg_ptr (call, i) == place)
        return !may_keep_argument_p (call, i);
  return false;
}

tree
hide (gimple *stmt, tree address)
{
  builder code (stmt);
  address = hidden (code, address);
  code.insert_before (stmt);
  return address;
}

} // namespace

void
hide_dangling_addresses ()
{
  if (!options.stack_lifetimes)
    return;
  summarize_parameters ();
  dangling_finder finder;
  std::vector<std::pair<gimple *, tree *>> places;
  for (gimple *stmt : statements ())
    if (may_keep_address_p (stmt))
      for_each_operand (stmt, [&] (tree &operand) {
        tree variable = TREE_CODE (operand) == ADDR_EXPR
                            ? address_root (operand)
                            : NULL_TREE;
        if (variable && object_p (variable) && automatic_p (variable)
            && variable != constructed_view (stmt)
            && !is_empty_type (TREE_TYPE (variable))
            && !only_followed_p (stmt, &operand, variable)
            && finder.may_outlive_p (stmt, variable))
          places.emplace_back (stmt, &operand);
      });

  /* A clobber does not keep a value that was stored from being forwarded to a
     late read, but a call that may write the variable does.  */
  std::unordered_set<tree> hidden;
  for (const auto &place : places)
    {
      tree variable = address_root (*place.second);
      set_operand (place.first, *place.second,
                   hide (place.first, *place.second));
      dump_note (place.first, "hid an address that may dangle");
      if (hidden.insert (variable).second)
        for (gimple *end : finder.clobbers (variable))
          hide (end, address_of (variable));
    }
}

} // namespace ptsan
