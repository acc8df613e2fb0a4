/* Calls and returns that may cross into code that was not rebuilt.  Pointers
   lose their IDs on the way out, if the other side turns out to be unchecked,
   and look for them on the way back.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/callees.h"
#include "analysis/cxx-library.h"
#include "analysis/memory-builtins.h"
#include "analysis/references.h"
#include "lower/marks.h"
#include "lower/nested.h"
#include "lower/views.h"
#include "lower/unit.h"
#include "options.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* The places in CALL that may hold a tagged pointer for the callee.  */
std::vector<tree *>
pointer_places (gcall *call)
{
  std::vector<tree *> places;
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree *place = gimple_call_arg_ptr (call, i);
      if (ssa_p (*place)
          && (pointer_p (TREE_TYPE (*place)) || cast_pointer (*place)))
        places.push_back (place);
    }
  if (tree *slot = return_slot_pointer (call))
    places.push_back (slot);
  return places;
}

/* The symbol that CALL goes to, if it is direct and asm can name that.  */
const char *
nameable_symbol (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee)
    return nullptr;
  cgraph_node *node = cgraph_node::get (callee);
  if (node && (node->weakref || node->transparent_alias))
    return nullptr;
  const char *name = symbol_name (callee);
  for (const char *c = name; *c; c++)
    if (!ISIDNUM (*c) && *c != '.')
      return nullptr;
  return name;
}

void
strip_if_unchecked (gcall *call, const std::vector<tree *> &places)
{
  std::vector<tree> pointers;
  for (tree *place : places)
    pointers.push_back (*place);
  builder code (call);
  if (const char *symbol = nameable_symbol (call))
    machine::leave_to_symbol (code, pointers, symbol, callee_label (symbol));
  else
    machine::leave_to_pointer (code, pointers, call_target (call));
  for (size_t i = 0; i < places.size (); i++)
    *places[i] = pointers[i];
  code.insert_before (call);
  update_stmt (call);
}

/* Leave PLACES to a gate, if they are mere arguments of CALL to SYMBOL.  */
bool
use_gate (gcall *call, const char *symbol, const std::vector<tree *> &places)
{
  std::vector<unsigned> arguments;
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    if (std::count (places.begin (), places.end (),
                    gimple_call_arg_ptr (call, i)))
      arguments.push_back (i);
  return arguments.size () == places.size ()
         && machine::leave_by_gate (call, symbol, arguments);
}

void
guard_unknown_callee (gcall *call, std::vector<tree *> places)
{
  view_arguments views (call);
  for (tree *place : views.places ())
    places.push_back (place);
  nested_pointers nested (call);
  const char *symbol = nameable_symbol (call);
  if (symbol && !places.empty () && use_gate (call, symbol, places))
    return nested.guard (symbol);
  for (auto first = places.begin (); first != places.end ();)
    {
      auto last = first
                  + std::min<ptrdiff_t> (places.end () - first,
                                         PTSAN_MAX_LEAVE_POINTERS);
      strip_if_unchecked (call, { first, last });
      first = last;
    }
  views.store ();
  nested.guard (nullptr);
}

void
guard_arguments (gcall *call, callee_kind kind)
{
  std::vector<tree *> places = pointer_places (call);
  if (!places.empty ())
    dump_note (call, "guarded the arguments of a call");
  if (kind == callee_kind::unknown && !returns_twice_p (call))
    return guard_unknown_callee (call, places);
  for (tree *place : places)
    rewrite_argument (call, *place, machine::plain);
}

/* A tail call stays one if it can: the program may rely on that, and mostly
   loses nothing, for a checked callee answers our caller itself.  */
void
guard_result (gcall *call)
{
  tree result = gimple_call_lhs (call), callee = gimple_call_fndecl (call);
  /* A const function, like the one behind errno, is called too often.  */
  if (!result || !data_pointer_p (TREE_TYPE (result))
      || (!options.strict && (gimple_call_flags (call) & ECF_CONST))
      || (gimple_call_tail_p (call)
          && (gimple_call_must_tail_p (call) || !callee
              || !system_decl_p (callee))))
    return;
  gimple_call_set_tail (call, false);
  rewrite_result (call, [] (builder &code, tree value) {
    return machine::recover (code, value, NULL_TREE);
  });
}

/* A memory builtin returns a pointer that comes from its first argument,
   which is about to be stripped.  */
void
restore_result (gcall *call)
{
  tree result = gimple_call_lhs (call);
  if (!result || !POINTER_TYPE_P (TREE_TYPE (result))
      || gimple_call_must_tail_p (call)
      || !gimple_call_builtin_p (call, BUILT_IN_NORMAL)
      || memory_arguments (call).empty ())
    return;
  builder code (call);
  tree value = gimple_call_arg (call, 0);
  if (gimple_call_builtin_p (call, BUILT_IN_MEMPCPY)
      || gimple_call_builtin_p (call, BUILT_IN_MEMPCPY_CHK))
    value = code.offset (value, gimple_call_arg (call, 2));
  gimple_call_set_lhs (call, NULL_TREE);
  gimple_call_set_tail (call, false);
  update_stmt (call);
  code.define (result, value);
  code.insert_after (call);
}

/* A dynamic_cast follows all its pointers and keeps none, so it needs no
   service either way.  */
void
guard_dynamic_cast (gcall *call)
{
  tree object = gimple_call_arg (call, 0);
  for (tree *place : pointer_places (call))
    rewrite_argument (call, *place, [] (builder &code, tree value) {
      return code.convert (TREE_TYPE (value),
                           code.binary (BIT_AND_EXPR, value,
                                        word_constant (PTSAN_ADDRESS_MASK)));
    });
  gimple_call_set_tail (call, false);
  rewrite_result (call, [object] (builder &code, tree found) {
    tree tag = code.binary (BIT_AND_EXPR, unshare_expr (object),
                            word_constant (~PTSAN_ADDRESS_MASK));
    tree wanted = code.binary (NE_EXPR, found, word_constant (0));
    return code.convert (TREE_TYPE (found),
                         code.binary (BIT_IOR_EXPR, found,
                                      code.binary (MULT_EXPR, tag, wanted)));
  });
}

void
guard_call (gcall *call, bool tests_caller)
{
  if (dynamic_cast_p (call) && !abnormal_p (gimple_call_arg (call, 0))
      && !gimple_call_must_tail_p (call))
    return guard_dynamic_cast (call);
  switch (callee_kind kind = classify_callee (call))
    {
    case callee_kind::runtime:
      /* A report should show the caller.  */
      if (!gimple_call_must_tail_p (call))
        gimple_call_set_tail (call, false);
      break;
    case callee_kind::checked:
      if (tests_caller && !gimple_call_must_tail_p (call)
          && !open_to_callers_p (gimple_call_fndecl (call)))
        gimple_call_set_tail (call, false);
      break;
    case callee_kind::intrinsic:
      restore_result (call);
      break;
    case callee_kind::transparent:
      break;
    case callee_kind::library:
    case callee_kind::unknown:
      guard_arguments (call, kind);
      guard_result (call);
    }
}

void
guard_return (greturn *stmt)
{
  tree value = gimple_return_retval (stmt);
  if (!value || !ssa_p (value))
    return;
  builder code (stmt);
  tree caller = code.call (builtin_decl_explicit (BUILT_IN_RETURN_ADDRESS),
                           { integer_zero_node });
  gimple_return_set_retval (stmt,
                            machine::leave_by_return (code, value, caller));
  code.insert_before (stmt);
  update_stmt (stmt);
}

} // namespace

void
guard_boundaries ()
{
  bool tests_caller
      = open_to_callers_p (current_function_decl)
        && data_pointer_p (TREE_TYPE (TREE_TYPE (current_function_decl)));
  bool needs_mark = tests_caller;
  for (gimple *stmt : statements ())
    if (gcall *call = dyn_cast<gcall *> (stmt))
      {
        guard_call (call, tests_caller);
        needs_mark |= gimple_call_tail_p (call);
      }
    else if (tests_caller && is_a<greturn *> (stmt))
      guard_return (as_a<greturn *> (stmt));
  if (!needs_mark)
    omit_return_marks (current_function_decl);
}

} // namespace ptsan
