/* Which functions let out the pointers that they are given.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/escapes.h"

#include "analysis/origins.h"
#include "markers.h"

namespace ptsan
{

namespace
{

/* In order of how much may happen.  */
enum class fate
{
  followed,
  returned,
  anything
};

/* The fates of each function's parameters, by DECL_UID.  */
std::unordered_map<unsigned, std::vector<fate>> summaries;

fate
fate_of_argument (const gcall *call, unsigned number)
{
  if (marker_of (call) != marker::none)
    return fate::returned;
  tree callee = gimple_call_fndecl (call);
  cgraph_node *node = callee ? cgraph_node::get (callee) : nullptr;
  if (!node)
    return fate::anything;
  auto found
      = summaries.find (DECL_UID (node->ultimate_alias_target ()->decl));
  return found != summaries.end () && number < found->second.size ()
             ? found->second[number]
             : fate::anything;
}

/* What USER does with POINTER, where its own result counts as returned.  */
fate
fate_in (gimple *user, tree pointer)
{
  if (is_a<gphi *> (user) || derived_from (user))
    return fate::returned;
  fate worst = fate::followed;
  if (gcall *call = dyn_cast<gcall *> (user))
    {
      for (unsigned i = 0; i < gimple_call_num_args (call); i++)
        if (gimple_call_arg (call, i) == pointer)
          worst = std::max (worst, fate_of_argument (call, i));
      return worst;
    }
  bool only_follows = is_a<gcond *> (user)
                      || (gimple_assign_single_p (user) && gimple_vuse (user)
                          && gimple_assign_rhs1 (user) != pointer)
                      || (is_gimple_assign (user)
                          && TREE_CODE_CLASS (gimple_assign_rhs_code (user))
                                 == tcc_comparison);
  return only_follows ? worst : fate::anything;
}

fate
fate_of (tree parameter)
{
  if (!is_gimple_reg (parameter) || !pointer_p (TREE_TYPE (parameter)))
    return fate::anything;
  fate worst = fate::followed;
  std::vector<tree> pending;
  std::unordered_set<tree> seen;
  if (tree name = ssa_default_def (cfun, parameter))
    pending.push_back (name);
  while (!pending.empty ())
    {
      tree pointer = pending.back ();
      pending.pop_back ();
      for (gimple *user : users_of (pointer))
        {
          if (is_a<greturn *> (user))
            {
              worst = fate::returned;
              continue;
            }
          fate here = fate_in (user, pointer);
          tree result = gimple_get_lhs (user);
          if (here == fate::anything
              || (here == fate::returned && result && !ssa_p (result)))
            return fate::anything;
          if (here == fate::returned && result && seen.insert (result).second)
            pending.push_back (result);
        }
    }
  return worst;
}

} // namespace

void
summarize_parameters ()
{
  std::vector<fate> fates;
  for (tree decl = DECL_ARGUMENTS (current_function_decl); decl;
       decl = DECL_CHAIN (decl))
    fates.push_back (fate_of (decl));
  summaries[DECL_UID (current_function_decl)] = fates;
}

bool
may_keep_argument_p (const gcall *call, unsigned number)
{
  return fate_of_argument (call, number) != fate::followed;
}

} // namespace ptsan
