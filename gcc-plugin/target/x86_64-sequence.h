/* An x86-64 asm with a hot part, then a cold one that calls services and jumps
   back to the hot part's end.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_X86_64_SEQUENCE_H
#define PTSAN_X86_64_SEQUENCE_H

#include "records.h"
#include "target/inline-asm.h"
#include "target/x86_64-stubs.h"

namespace ptsan
{
namespace machine
{

const unsigned index_shift = PTSAN_ID_SHIFT - 1;
const unsigned last_table
    = PTSAN_BOUNDS_ADDRESS + offsetof (ptsan_bounds, last);
const unsigned size_table
    = PTSAN_BOUNDS_ADDRESS + offsetof (ptsan_bounds, size);
const unsigned object_table
    = PTSAN_OWNERS_ADDRESS + offsetof (ptsan_owner, object);
const unsigned next_table
    = PTSAN_OWNERS_ADDRESS + offsetof (ptsan_owner, next);
const unsigned busy_table
    = PTSAN_OWNERS_ADDRESS + offsetof (ptsan_owner, busy);

/* With -masm=intel, only registers are written the same in our syntax.  */
inline bool
intel_p ()
{
  return ix86_asm_dialect == ASM_INTEL;
}

/* Whether the current function's cold paths may leave its section, so that
   their pages are seldom read in.  */
inline bool
cold_apart_p ()
{
  return flag_reorder_functions
         && !lookup_attribute ("section", DECL_ATTRIBUTES (cfun->decl));
}

/* The directive that goes there.  The linker must be able to discard them with
   the function, and "?" keeps its COMDAT group.  */
inline std::string
cold_section ()
{
  if (!cold_apart_p ())
    return ".subsection 1";
  std::string suffix
      = flag_function_sections ? format (".%d", cfun->funcdef_no) : "";
  return ".pushsection .text.unlikely.ptsan" + suffix + ",\"ax?\",@progbits";
}

class sequence : public inline_asm
{
public:
  sequence ()
  {
    if (intel_p ())
      line (".att_syntax noprefix");
  }

  void
  jump_to_cold (const char *condition)
  {
    line ("j%s .Lptsan_cold%%=", condition);
  }

  void
  begin_cold ()
  {
    line (".Lptsan_done%%=:");
    line ("%s", cold_section ().c_str ());
    line (".Lptsan_cold%%=:");
  }

  void
  call (const std::string &service)
  {
    line ("call *__ptsan_%s@GOTPCREL(%%%%rip)", service.c_str ());
  }

  void
  finish (builder &code)
  {
    if (intel_p ())
      line (".intel_syntax noprefix");
    inline_asm::finish (code);
  }

  void
  finish_cold (builder &code)
  {
    line ("%s", cold_apart_p () ? ".popsection" : ".previous");
    finish (code);
  }

  void
  end_cold (builder &code)
  {
    line ("jmp .Lptsan_done%%=");
    finish_cold (code);
  }

  /* The cold path of a check, whose COUNT operands are pushed.  If MEASURES,
     it sets "room" too.  */
  void
  end_check (builder &code, size_t count, unsigned site, bool measures = false)
  {
    std::string service = measures ? "measure" : "check";
    line ("call %s", service_stub (service + std::to_string (count)).c_str ());
    if (measures)
      line ("%%{rex%%} pop %%[room]");
    line ("%%{disp32%%} jmp .Lptsan_done%%=");
    line (".uleb128 %u", site);
    finish_cold (code);
  }

  /* Pass the operand FIRST, and perhaps "other", to SERVICE, and put the
     result in "value".  */
  void
  call_with (const char *service, bool has_other, const char *first = "value")
  {
    line ("push %%q[%s]", first);
    if (has_other)
      line ("push %%q[other]");
    call (service);
    line ("pop %%q[value]");
  }

  /* The same, as the cold path.  */
  void
  serve (builder &code, const char *service, bool has_other,
         const char *first = "value")
  {
    begin_cold ();
    call_with (service, has_other, first);
    end_cold (code);
  }

  /* The text for VALUE as an operand: a literal if it is a small constant,
     else an input NAME, which may be in memory if MAY_BE_MEMORY.  */
  std::string
  source (const std::string &name, tree value, bool may_be_memory)
  {
    if (small_p (value))
      return format ("$%d", int (TREE_INT_CST_LOW (value)));
    input (name, may_be_memory && !intel_p () ? "rm" : "r", value);
    return "%q[" + name + "]";
  }

  static bool
  small_p (tree value)
  {
    return TREE_CODE (value) == INTEGER_CST
           && IN_RANGE (HOST_WIDE_INT (TREE_INT_CST_LOW (value)), INT32_MIN,
                        INT32_MAX);
  }

  /* Set "index" from the operand NAME.  */
  void
  load_index (const char *name)
  {
    output ("index");
    line ("mov %%q[%s], %%[index]", name);
    line ("shr $%u, %%[index]", index_shift);
  }

  /* Set "room" from "index" and "pointer"; the flags say below or equal if
     the pointer is outside.  */
  tree
  load_room ()
  {
    line ("mov %#x(,%%[index],8), %%[room]", last_table);
    line ("sub %%q[pointer], %%[room]");
    line ("cmp %%[room], %#x(,%%[index],8)", size_table);
    return output ("room");
  }

  /* Set "room" the slow way.  */
  void
  ask_for_room ()
  {
    line ("push %%q[pointer]");
    call ("room");
    line ("pop %%[room]");
  }

  /* Skip to the end if "tagged" has the default ID.  */
  void
  load_own_index (tree tagged)
  {
    input ("tagged", "r", tagged);
    load_index ("tagged");
    line ("cmp $%#x, %%k[index]", 2 * PTSAN_DEFAULT_ID);
    line ("je .Lptsan_done%%=");
  }
};

} // namespace machine
} // namespace ptsan

#endif /* PTSAN_X86_64_SEQUENCE_H */
