/* Decide which integers are ordered as addresses.

   Such a comparison ignores IDs, and any other orders by ID first.  Either
   serves a search tree, so long as all its comparisons agree.  So the choice
   must not depend on which casts inlining brings into view, and is made for a
   whole unit from the source:

     if ((uintptr_t) p < node->start)      makes START an address, and so
     if (a->start < b->start)     -->      if ((void *) a->start < (void *) ...

   The keys of a std::map<uintptr_t, T> stay mere integers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/words.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* The members, variables and parameters that hold addresses, and for any other
   those that will if it does.  All go by DECL_UID.  */
std::unordered_set<unsigned> addresses;
std::unordered_map<unsigned, std::vector<unsigned>> followers;

/* An integer, as far as the source tells.  */
struct word
{
  bool is_cast = false;
  /* What it was read from, if that has a name.  */
  tree home = NULL_TREE;
  /* Whether it is an array's element or the like, whose other comparisons
     cannot be found.  */
  bool is_anonymous = false;
  bool is_narrow = false;

  bool
  address_p () const
  {
    return is_cast || (home && addresses.count (DECL_UID (home)));
  }
};

/* What VALUE is, or starts from.  */
word
word_of (tree value)
{
  word found;
  found.is_cast = sources_of (value).cast;
  while (!found.is_cast && ssa_p (value))
    {
      gassign *def = defining_assignment (value);
      found.is_narrow = !word_p (TREE_TYPE (value));
      if (SSA_NAME_IS_DEFAULT_DEF (value) && !found.is_narrow)
        found.home = SSA_NAME_VAR (value);
      if (!def || found.is_narrow)
        break;
      tree_code code = gimple_assign_rhs_code (def);
      value = gimple_assign_rhs1 (def);
      if (code == COMPONENT_REF || code == VAR_DECL)
        found.home = code == VAR_DECL ? value : TREE_OPERAND (value, 1);
      else if (gimple_assign_load_p (def))
        found.is_anonymous = true;
      else if (code == PLUS_EXPR)
        return { false, word_of (value).home };
      else if (code != SSA_NAME && !CONVERT_EXPR_CODE_P (code))
        break;
    }
  return found;
}

void
make_address (unsigned home)
{
  for (std::vector<unsigned> pending{ home }; !pending.empty ();)
    {
      home = pending.back ();
      pending.pop_back ();
      if (addresses.insert (home).second)
        pending.insert (pending.end (), followers[home].begin (),
                        followers[home].end ());
    }
}

/* HOME, which may be null, holds addresses if LEADER is one.  */
void
follow (tree home, const word &leader)
{
  if (home && leader.address_p ())
    make_address (DECL_UID (home));
  else if (home && leader.home)
    followers[DECL_UID (leader.home)].push_back (DECL_UID (home));
}

void
note_arguments (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  cgraph_node *node = callee ? cgraph_node::get (callee) : nullptr;
  tree parameter = node ? DECL_ARGUMENTS (node->ultimate_alias_target ()->decl)
                        : NULL_TREE;
  for (unsigned i = 0; i < gimple_call_num_args (call) && parameter;
       i++, parameter = DECL_CHAIN (parameter))
    if (word_p (TREE_TYPE (parameter)))
      follow (parameter, word_of (gimple_call_arg (call, i)));
}

/* The two operands of STMT if it orders variable words, else null.  */
tree *
ordered_words (gimple *stmt)
{
  tree_code code;
  tree *operands = compared_operands (stmt, &code);
  return ordering_p (code) && ssa_p (operands[0]) && ssa_p (operands[1])
                 && word_p (TREE_TYPE (operands[0]))
             ? operands
             : nullptr;
}

/* What VALUE is a sum or a cast of.  */
tree
root_of (tree value)
{
  while (gassign *def = defining_assignment (value))
    {
      tree_code code = gimple_assign_rhs_code (def);
      if (code != PLUS_EXPR && code != POINTER_PLUS_EXPR
          && !CONVERT_EXPR_CODE_P (code))
        break;
      value = gimple_assign_rhs1 (def);
    }
  return value;
}

/* Whether A and B are to be ordered as addresses.  A test for overflow is left
   alone, since pointers are taken not to wrap.  */
bool
addresses_p (tree a, tree b)
{
  word left = word_of (a), right = word_of (b);
  if (left.is_narrow || right.is_narrow || root_of (a) == root_of (b))
    return false;
  return left.is_cast || right.is_cast
         || ((left.address_p () || right.address_p ()) && !left.is_anonymous
             && !right.is_anonymous);
}

} // namespace

void
note_ordered_words ()
{
  for (gimple *stmt : statements ())
    if (gcall *call = dyn_cast<gcall *> (stmt))
      note_arguments (call);
    else if (tree *operands = ordered_words (stmt))
      {
        word left = word_of (operands[0]), right = word_of (operands[1]);
        follow (left.home, right);
        follow (right.home, left);
      }
}

/* The check pass settles any comparison of pointers, and can do so ahead of a
   loop.  But those have no sign.  */
bool
order_addresses ()
{
  bool changed = false;
  for (gimple *stmt : statements ())
    {
      tree *operands = ordered_words (stmt);
      if (!operands || !addresses_p (operands[0], operands[1]))
        continue;
      builder code (stmt);
      tree type = TREE_TYPE (operands[0]);
      if (TYPE_UNSIGNED (type))
        for (tree *operand : { operands, operands + 1 })
          *operand = code.convert (ptr_type_node, *operand);
      else
        operands[1]
            = code.call (marker_function (marker::settle),
                         { operands[1], operands[0],
                           word_constant (int (settlement::signed_order)) },
                         type);
      code.insert_before (stmt);
      update_stmt (stmt);
      suppress_warning (stmt);
      dump_note (stmt, "ordered integers as addresses");
      changed = true;
    }
  return changed;
}

} // namespace ptsan
