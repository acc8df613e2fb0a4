/* The marks by which checked code knows its own kind.  They go in after the
   last pass that moves instructions.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/marks.h"

#include "analysis/callees.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* By DECL_UID.  */
std::unordered_set<unsigned> ignoring_return_marks;

decltype (targetm.asm_out.output_mi_thunk) output_plain_thunk;

rtx
instruction (const std::string &text)
{
  rtx body = gen_rtx_ASM_INPUT_loc (VOIDmode, ggc_strdup (text.c_str ()),
                                    BUILTINS_LOCATION);
  MEM_VOLATILE_P (body) = true;
  return body;
}

/* Whether the callee of INSN may return a pointer, and look for the mark.  */
bool
wants_return_mark_p (const rtx_insn *insn)
{
  rtx pattern = PATTERN (insn);
  if (GET_CODE (pattern) == PARALLEL)
    pattern = XVECEXP (pattern, 0, 0);
  if (SIBLING_CALL_P (insn) || GET_CODE (pattern) != SET
      || GET_CODE (SET_SRC (pattern)) != CALL
      || GET_MODE (SET_DEST (pattern)) != Pmode)
    return false;
  rtx address = XEXP (XEXP (SET_SRC (pattern), 0), 0);
  if (!SYMBOL_REF_P (address))
    return true;
  tree callee = SYMBOL_REF_DECL (address);
  return callee && TREE_CODE (callee) == FUNCTION_DECL
         && POINTER_TYPE_P (TREE_TYPE (TREE_TYPE (callee)))
         && !(ignoring_return_marks.count (DECL_UID (callee))
              && decl_binds_to_current_def_p (callee));
}

void
insert_entry_mark ()
{
  rtx_insn *first = get_insns ();
  while (first && (NOTE_P (first) || DEBUG_INSN_P (first)))
    first = NEXT_INSN (first);
  rtx mark = instruction (machine::entry_mark ());
  if (first && INSN_P (first) && machine::branch_target_p (first))
    emit_insn_after_noloc (mark, first, NULL);
  else if (first)
    emit_insn_before_noloc (mark, first, NULL);
}

void
output_marked_thunk (FILE *file, tree thunk, HOST_WIDE_INT delta,
                     HOST_WIDE_INT virtual_offset, tree function)
{
  /* One that reads the virtual table needs a plain object.  */
  if (!virtual_offset && !untouched_function_p (function))
    {
      auto output_prologue = targetm.asm_out.function_prologue;
      targetm.asm_out.function_prologue = [] (FILE *out) {
        fprintf (out, "\t%s\n\t%s\n", machine::branch_target ().c_str (),
                 machine::entry_mark ().c_str ());
      };
      output_plain_thunk (file, thunk, delta, virtual_offset, function);
      targetm.asm_out.function_prologue = output_prologue;
    }
  else
    output_plain_thunk (file, thunk, delta, virtual_offset, function);
}

} // namespace

void
omit_return_marks (tree function)
{
  ignoring_return_marks.insert (DECL_UID (function));
}

void
mark_thunks ()
{
  output_plain_thunk = targetm.asm_out.output_mi_thunk;
  targetm.asm_out.output_mi_thunk = output_marked_thunk;
}

void
insert_marks ()
{
  for (rtx_insn *insn = get_insns (); insn; insn = NEXT_INSN (insn))
    if (CALL_P (insn) && wants_return_mark_p (insn))
      emit_insn_after_noloc (instruction (machine::return_mark ()), insn,
                             NULL);
  if (open_to_callers_p (current_function_decl))
    insert_entry_mark ();
}

} // namespace ptsan
