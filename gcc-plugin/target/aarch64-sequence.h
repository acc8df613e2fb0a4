/* An AArch64 asm with a hot part, then a cold one that calls services and
   jumps back to the hot part's end.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_AARCH64_SEQUENCE_H
#define PTSAN_AARCH64_SEQUENCE_H

#include "records.h"
#include "target/inline-asm.h"

namespace ptsan
{
namespace machine
{

/* An operand of a service: the asm's operand NAME, or else what the lines of
   SETUP leave in x30.  */
struct service_operand
{
  std::string name, setup;
};

inline service_operand
in_register (const std::string &name)
{
  return { name, "" };
}

inline service_operand
constant (uint64_t value)
{
  std::string setup = format ("mov x30, #%u", unsigned (value & 0xffff));
  for (int shift = 16; shift < 64; shift += 16)
    if (unsigned part = value >> shift & 0xffff)
      setup += format ("\n\tmovk x30, #%u, lsl #%d", part, shift);
  return { "", setup };
}

inline service_operand
from_got (const std::string &symbol)
{
  return { "", format ("adrp x30, :got:%s\n\tldr x30, [x30, #:got_lo12:%s]",
                       symbol.c_str (), symbol.c_str ()) };
}

class sequence : public inline_asm
{
public:
  void
  jump_to_cold (const std::string &condition)
  {
    line ("b.%s .Lptsan_%s%%=", condition.c_str (),
          near_p () ? "cold" : "hop");
  }

  void
  begin_cold ()
  {
    if (!near_p ())
      {
        line ("b .Lptsan_done%%=");
        line (".Lptsan_hop%%=: b .Lptsan_cold%%=");
      }
    line (".Lptsan_done%%=: .subsection 1");
    line (".Lptsan_cold%%=:");
  }

  /* Pass OPERANDS to SERVICE, and set the asm's operands RESULTS from the
     first of them.  DATA is a label for the service, or empty.  Any operand
     may be x30 itself, so that is saved last and restored first.  */
  void
  call (const std::string &service,
        const std::vector<service_operand> &operands,
        const std::vector<std::string> &results, const std::string &data = "")
  {
    line ("sub sp, sp, #%d", PTSAN_AARCH64_SERVICE_FRAME);
    for (size_t i = 0; i < operands.size (); i++)
      if (operands[i].setup.empty ())
        line ("str %%x[%s], [sp, #%zu]", operands[i].name.c_str (), 8 * i);
    line ("str x30, [sp, #%d]", PTSAN_AARCH64_SERVICE_FRAME - 8);
    for (size_t i = 0; i < operands.size (); i++)
      if (!operands[i].setup.empty ())
        line ("%s\n\tstr x30, [sp, #%zu]", operands[i].setup.c_str (), 8 * i);
    line ("%s", from_got ("__ptsan_" + service).setup.c_str ());
    line ("blr x30");
    line ("b .+12");
    line (".long .Lptsan_done%%=-.");
    line (".long %s-.", data.empty () ? "." : data.c_str ());
    line ("ldr x30, [sp, #%d]", PTSAN_AARCH64_SERVICE_FRAME - 8);
    for (size_t i = 0; i < results.size (); i++)
      line ("ldr %%x[%s], [sp, #%zu]", results[i].c_str (), 8 * i);
    line ("add sp, sp, #%d", PTSAN_AARCH64_SERVICE_FRAME);
  }

  void
  end_cold (builder &code)
  {
    line ("b .Lptsan_done%%=");
    line (".previous");
    finish (code);
  }

  void
  end_check (builder &code, const std::vector<service_operand> &operands,
             unsigned site)
  {
    call (format ("check%zu", operands.size ()), operands, {},
          record_address (site));
    end_cold (code);
  }

  /* The text for VALUE as an operand: a literal if it is a constant up to
     LIMIT, else an input NAME.  */
  std::string
  source (const std::string &name, tree value, unsigned limit)
  {
    if (TREE_CODE (value) == INTEGER_CST && TREE_INT_CST_LOW (value) <= limit)
      return format ("#%u", unsigned (TREE_INT_CST_LOW (value)));
    input (name, "r", value);
    return "%x[" + name + "]";
  }

  /* Point "entry" to the bounds for the pointer in the operand NAME.  */
  void
  find_entry (const char *name)
  {
    line ("lsr %%[entry], %%x[%s], #%d", name, PTSAN_ID_SHIFT);
    add_table ("entry", sizeof (ptsan_bounds));
  }

  /* The same, for the operand "index".  */
  void
  find_indexed_entry ()
  {
    add_table ("index", PTSAN_INDEX_SCALE);
  }

  /* The flags say equal if the operand NAME has no ID.  */
  void
  test_top (const char *name)
  {
    line ("tst %%x[%s], #%#lx", name, ~PTSAN_ADDRESS_MASK);
  }

  void
  load_address (const char *reg, const std::string &label)
  {
    line ("adrp %s, %s", reg, label.c_str ());
    line ("add %s, %s, #:lo12:%s", reg, reg, label.c_str ());
  }

private:
  void
  add_table (const char *name, unsigned scale)
  {
    output ("entry");
    input ("table", "r", word_constant (PTSAN_BOUNDS_ADDRESS));
    line ("add %%[entry], %%x[table], %%x[%s], lsl #%d", name,
          exact_log2 (scale));
  }

  /* Whether the function and its cold paths surely fit in 1 MiB of a section
     that no other function has.  */
  static bool
  near_p ()
  {
    const size_t most_statements = 4000;
    static int function = -1;
    static bool answer;
    if (function != cfun->funcdef_no)
      {
        function = cfun->funcdef_no;
        answer
            = statements ().size () <= most_statements
              && !lookup_attribute ("section", DECL_ATTRIBUTES (cfun->decl));
      }
    return answer;
  }
};

} // namespace machine
} // namespace ptsan

#endif /* PTSAN_AARCH64_SEQUENCE_H */
