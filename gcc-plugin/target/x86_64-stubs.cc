/* Code that the functions of an x86-64 unit share, to keep them small: a stub
   for each service that checks, and a gate for each function that may be
   unchecked.  abi.h has the layout of both.

   A gate belongs to its unit, since what a name means may differ from one to
   the next, as with the linker's --wrap.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "target/x86_64-stubs.h"

#include "regs.h"
#include "function-abi.h"

#include "lower/unit.h"
#include "target/machine.h"
#include "target/x86_64-sequence.h"

namespace ptsan
{
namespace machine
{

namespace
{

const unsigned argument_registers = 6;

struct gate
{
  unsigned number, mask;
  /* Whether any function calls it, and one that has no section of its own.  */
  bool used, needed_by_text;
};

std::set<std::string> services;
std::map<std::string, gate> gates;

/* The symbols that the current function calls through their gates.  */
std::unordered_set<std::string> diverted;

std::string
label_of (const gate &entrance)
{
  return format (".Lptsan_gate%u", entrance.number);
}

/* Whether the current function calls CALLEE by its name, with the usual
   registers, and leaves %r11 free.  */
bool
ordinary_call_p (tree callee)
{
  tree type = TREE_TYPE (callee);
  for (tree each = TYPE_ATTRIBUTES (type); each; each = TREE_CHAIN (each))
    {
      tree name = get_attribute_name (each);
      const attribute_spec *spec = lookup_attribute_spec (name);
      if ((spec && spec->affects_type_identity)
          || is_attribute_p ("no_caller_saved_registers", name))
        return false;
    }
  return flag_plt && !flag_force_indirect_call && !flag_split_stack
         && ix86_abi == SYSV_ABI && ix86_cmodel != CM_LARGE
         && ix86_cmodel != CM_LARGE_PIC && !fixed_regs[R11_REG]
         && default_function_abi.clobbers_full_reg_p (R11_REG)
         && TREE_PUBLIC (callee) && !fndecl_built_in_p (callee)
         && !decl_binds_to_current_def_p (callee)
         && !lookup_attribute ("noplt", DECL_ATTRIBUTES (callee))
         && !aggregate_value_p (TREE_TYPE (type), type);
}

/* For each of the leading parameters of a function of TYPE, the bit of its
   register if it is a pointer, else zero.  */
std::vector<unsigned>
pointer_bits (tree type)
{
  std::vector<unsigned> bits;
  unsigned used = 0;
  for (tree each = TYPE_ARG_TYPES (type); each && used < argument_registers;
       each = TREE_CHAIN (each))
    {
      tree parameter = TREE_VALUE (each);
      bool is_integer
          = (INTEGRAL_TYPE_P (parameter) || POINTER_TYPE_P (parameter))
            && TYPE_PRECISION (parameter) <= BITS_PER_WORD;
      if (!is_integer && !SCALAR_FLOAT_TYPE_P (parameter))
        break;
      bits.push_back (pointer_p (parameter) ? 1u << used : 0);
      used += is_integer;
    }
  return bits;
}

void
output_gate (FILE *assembly, const std::string &symbol, const gate &entrance)
{
  const char *name = symbol.c_str ();
  fprintf (assembly,
           "%s:\n\tcmpb $%d, %s(%%rip)\n\t{disp32} je %s@PLT\n"
           "\tmov %s@GOTPCREL(%%rip), %%r11\n"
           "\tcall *__ptsan_gate@GOTPCREL(%%rip)\n"
           "\t{disp32} jmp %s@PLT\n\t.byte %u\n",
           label_of (entrance).c_str (), PTSAN_CALLEE_CHECKED,
           callee_label (name).c_str (), name, name, name, entrance.mask);
}

/* Put what BODY writes, which leaves the stack alone, in SECTION.  */
void
output_code (FILE *assembly, const std::string &section,
             const std::function<void ()> &body)
{
  bool unwinds = flag_asynchronous_unwind_tables && flag_dwarf2_cfi_asm;
  fprintf (assembly, "\t.pushsection %s,\"ax\",@progbits\n%s",
           section.c_str (), unwinds ? "\t.cfi_startproc\n" : "");
  body ();
  fprintf (assembly, "%s\t.popsection\n", unwinds ? "\t.cfi_endproc\n" : "");
}

void
output_common_stubs (FILE *assembly)
{
  fputs ("__ptsan_stubs:\n", assembly);
  for (const auto &entry : gates)
    if (entry.second.needed_by_text)
      output_gate (assembly, entry.first, entry.second);
  for (const std::string &service : services)
    fprintf (assembly,
             "%s:\n\tjmp *__ptsan_%s@GOTPCREL(%%rip)\n\t.long %s-.\n",
             service_stub (service).c_str (), service.c_str (),
             record_address (0).c_str ());
  fputs ("\t.type __ptsan_stubs, @function\n"
         "\t.size __ptsan_stubs, .-__ptsan_stubs\n",
         assembly);
}

} // namespace

std::string
service_stub (const std::string &service)
{
  services.insert (service);
  return ".Lptsan_" + service;
}

bool
leave_by_gate (const gcall *call, const char *symbol,
               const std::vector<unsigned> &arguments)
{
  /* A debugger would not step through it, and a linker script may discard a
     named section together with what that calls.  */
  tree callee = gimple_call_fndecl (call);
  if (!optimize || optimize_debug || !ordinary_call_p (callee)
      || !useless_type_conversion_p (TREE_TYPE (callee),
                                     gimple_call_fntype (call))
      || lookup_attribute ("section", DECL_ATTRIBUTES (current_function_decl)))
    return false;

  std::vector<unsigned> bits = pointer_bits (TREE_TYPE (callee));
  unsigned mask = 0;
  for (unsigned bit : bits)
    mask |= bit;
  for (unsigned number : arguments)
    if (number >= bits.size () || !bits[number])
      return false;

  gate &entrance = gates
                       .emplace (symbol, gate{ unsigned (gates.size ()), mask,
                                               false, false })
                       .first->second;
  if (entrance.mask != mask)
    return false;
  diverted.insert (symbol);
  return true;
}

void
divert_to_gates ()
{
  for (rtx_insn *insn = get_insns (); insn; insn = NEXT_INSN (insn))
    {
      rtx call = CALL_P (insn) ? get_call_rtx_from (insn) : NULL_RTX;
      rtx target = call ? XEXP (XEXP (call, 0), 0) : NULL_RTX;
      if (!target || !SYMBOL_REF_P (target))
        continue;
      const char *symbol = targetm.strip_name_encoding (XSTR (target, 0));
      if (!diverted.count (symbol))
        continue;

      /* The debugging information should still name the callee.  */
      gate &entrance = gates.at (symbol);
      std::string label = "*" + label_of (entrance);
      rtx address = gen_rtx_SYMBOL_REF (Pmode, ggc_strdup (label.c_str ()));
      SYMBOL_REF_FLAGS (address) = SYMBOL_FLAG_LOCAL | SYMBOL_FLAG_FUNCTION;
      SET_SYMBOL_REF_DECL (address, SYMBOL_REF_DECL (target));
      XEXP (call, 0) = gen_rtx_MEM (FUNCTION_MODE, address);
      entrance.used = true;
      entrance.needed_by_text |= !flag_function_sections
                                 && !DECL_COMDAT_GROUP (current_function_decl);
    }
  diverted.clear ();
}

void
output_stubs (FILE *assembly)
{
  if (intel_p ())
    fputs ("\t.att_syntax\n", assembly);
  if (!services.empty () || !gates.empty ())
    output_code (assembly, ".text", [=] { output_common_stubs (assembly); });
  for (const auto &entry : gates)
    if (entry.second.used && !entry.second.needed_by_text)
      output_code (assembly,
                   format (".text.ptsan_gate%u", entry.second.number),
                   [&] { output_gate (assembly, entry.first, entry.second); });
  if (intel_p ())
    fputs ("\t.intel_syntax noprefix\n", assembly);
}

} // namespace machine
} // namespace ptsan
