/* Keep plain the addresses that foreign layouts hold in integers, as the
   kernel's do:

     sqe->addr = (uintptr_t) p;     becomes   ... = plain ((uintptr_t) p);
     q = (T *) cqe->user_data;      becomes   q = recover ((T *) ...);

   A number that merely looks like one of our pointers must stay whole, so the
   value has to be traced to a cast.  That may be in a helper, or in a caller.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/layouts.h"
#include "analysis/words.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* The parameters of each function that may be stored in foreign words, or
   compared with them, by DECL_UID.  */
std::unordered_map<unsigned, uint32_t> stored_parameters;

void
note_stored (const word_sources &value)
{
  if (value.parameters)
    stored_parameters[DECL_UID (current_function_decl)] |= value.parameters;
}

uint32_t
stored_by (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  auto found = stored_parameters.find (callee ? DECL_UID (callee) : -1u);
  return found == stored_parameters.end () ? 0 : found->second;
}

/* The integer at PLACE in STMT is bound for a foreign word.  */
void
guard_value (gimple *stmt, tree &place)
{
  word_sources found = sources_of (place);
  note_stored (found);
  if (!found.cast || returns_twice_p (stmt))
    return;
  builder code (stmt);
  set_operand (stmt, place, made_plain (code, place));
  code.insert_before (stmt);
  dump_note (stmt, "plain address in a foreign word");
}

/* A comparison with a cast is settled later, but only a caller can tell that a
   parameter is one.  */
void
note_comparison (tree left, tree right)
{
  word_sources both = sources_of (left);
  both |= sources_of (right);
  if (both.foreign_word)
    note_stored (both);
}

void
guard_assignment (gassign *stmt)
{
  tree result = gimple_assign_lhs (stmt);
  if (foreign_word_p (result))
    guard_value (stmt, *gimple_assign_rhs1_ptr (stmt));
  else if (CONVERT_EXPR_CODE_P (gimple_assign_rhs_code (stmt))
           && data_pointer_p (TREE_TYPE (result))
           && sources_of (gimple_assign_rhs1 (stmt)).foreign_word
           && rewrite_result (stmt, recovered))
    dump_note (stmt, "recovered address from a foreign word");
}

/* Of a function in another unit, only the types tell.  */
void
guard_arguments (gcall *call)
{
  uint32_t stored = stored_by (call);
  std::vector<tree> types = parameter_types (gimple_call_fntype (call), call);
  for (unsigned i = 0; i < types.size (); i++, stored >>= 1)
    if ((stored & 1) || kernel_word_type_p (types[i]))
      guard_value (call, *gimple_call_arg_ptr (call, i));
}

void
guard_result (greturn *stmt)
{
  tree &value = *gimple_return_retval_ptr (stmt);
  if (!value)
    return;
  if (kernel_word_type_p (TREE_TYPE (TREE_TYPE (current_function_decl)))
      && sources_of (value).cast)
    guard_value (stmt, value);
  note_returned_word (value);
}

} // namespace

void
guard_foreign_words ()
{
  for (gimple *stmt : statements ())
    if (tree *operands = compared_operands (stmt))
      note_comparison (operands[0], operands[1]);
    else if (gassign *assign = dyn_cast<gassign *> (stmt))
      guard_assignment (assign);
    else if (gcall *call = dyn_cast<gcall *> (stmt))
      guard_arguments (call);
    else if (greturn *exit = dyn_cast<greturn *> (stmt))
      guard_result (exit);
}

} // namespace ptsan
