/* Tracing an integer to a cast, a foreign word or a parameter.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/words.h"

#include "analysis/layouts.h"

namespace ptsan
{

namespace
{

/* How many values may be looked at in tracing one.  */
const size_t max_values = 32;

/* What functions return, by DECL_UID.  */
std::unordered_map<unsigned, word_sources> results;

word_sources
result_of (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  auto found = callee ? results.find (DECL_UID (callee)) : results.end ();
  return found == results.end () ? word_sources () : found->second;
}

uint32_t
parameter_bit (tree name)
{
  uint32_t bit = 1;
  for (tree decl = DECL_ARGUMENTS (current_function_decl); decl;
       decl = DECL_CHAIN (decl), bit <<= 1)
    if (decl == SSA_NAME_VAR (name))
      return bit;
  return 0;
}

word_sources trace (tree value, std::vector<tree> &seen);

word_sources
trace_assignment (gassign *def, std::vector<tree> &seen)
{
  word_sources found;
  tree left = gimple_assign_rhs1 (def), right = gimple_assign_rhs2 (def);
  switch (gimple_assign_rhs_code (def))
    {
    CASE_CONVERT:
    case SSA_NAME:
      found = trace (left, seen);
      found.cast |= data_pointer_p (TREE_TYPE (left));
      return found;
    case BIT_AND_EXPR:
      if (TREE_CODE (right) == INTEGER_CST && !tree_int_cst_sign_bit (right))
        return found;
      found = trace (left, seen);
      found |= trace (right, seen);
      return found;
    case PLUS_EXPR:
    case BIT_IOR_EXPR:
      found = trace (left, seen);
      found |= trace (right, seen);
      break;
    case MINUS_EXPR:
      if (!trace (right, seen).cast)
        found = trace (left, seen);
      break;
    default:
      found.foreign_word = gimple_assign_load_p (def) && foreign_word_p (left);
      return found;
    }
  /* In a sum, such a word is mostly an offset.  */
  found.foreign_word = false;
  return found;
}

word_sources
trace (tree value, std::vector<tree> &seen)
{
  word_sources found;
  if (!ssa_p (value) || !word_p (TREE_TYPE (value))
      || seen.size () == max_values
      || std::count (seen.begin (), seen.end (), value))
    return found;
  seen.push_back (value);
  gimple *def = SSA_NAME_DEF_STMT (value);
  if (gassign *assign = dyn_cast<gassign *> (def))
    return trace_assignment (assign, seen);
  if (gcall *call = dyn_cast<gcall *> (def))
    found = result_of (call);
  else if (gphi *phi = dyn_cast<gphi *> (def))
    for (unsigned i = 0; i < gimple_phi_num_args (phi) && i < max_values; i++)
      found |= trace (gimple_phi_arg_def (phi, i), seen);
  else if (SSA_NAME_IS_DEFAULT_DEF (value))
    found.parameters = parameter_bit (value);
  return found;
}

} // namespace

word_sources
sources_of (tree value)
{
  std::vector<tree> seen;
  return trace (value, seen);
}

void
note_returned_word (tree value)
{
  word_sources found = sources_of (value);
  found.parameters = 0;
  if (found.cast || found.foreign_word)
    results[DECL_UID (current_function_decl)] |= found;
}

} // namespace ptsan
