/* Inline code for x86-64.

   A full check of N bytes at P is

       mov   P, index
       shr   $47, index
       mov   last(,index,8), room
       sub   P, room
       cmp   room, size(,index,8)
       jbe   cold                       P itself is outside
       cmp   $N-2, room
       jbe   cold                       fewer than N-1 bytes follow it
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "target/machine.h"

#include "target/x86_64-sequence.h"

namespace ptsan
{
namespace machine
{

namespace
{

const int id_bits = 64 - PTSAN_ID_SHIFT;
const unsigned endbr64 = 0xfa1e0ff3;

/* Push the address of the memory reference REF.  */
void
push_address (builder &code, sequence &text, tree ref)
{
  if (intel_p ())
    text.input ("origin", "r", code.value (build_fold_addr_expr (ref)));
  else
    {
      text.output ("origin");
      text.input ("memory", "m", ref);
      text.line ("lea %%[memory], %%[origin]");
    }
  text.line ("push %%q[origin]");
}

/* The cold path of a check that is told all its operands.  */
void
end_guard (builder &code, sequence &text, const slow_check &slow)
{
  /* The first push moves the stack that a second could be reading.  */
  text.begin_cold ();
  for (size_t i = 0; i < slow.operands.size (); i++)
    if (!ssa_p (slow.operands[i])
        && TREE_CODE (slow.operands[i]) != INTEGER_CST)
      push_address (code, text, slow.operands[i]);
    else
      text.line (
          "pushq %s",
          text.source (format ("o%zu", i), slow.operands[i], i == 0).c_str ());
  text.end_check (code, slow.operands.size (), slow.site);
}

/* The cold path that makes POINTERS plain for the operand CALLEE.  */
void
leave (builder &code, sequence &text, std::vector<tree> &pointers,
       const std::string &callee, const std::string &state)
{
  text.begin_cold ();
  for (size_t i = 0; i < pointers.size (); i++)
    {
      pointers[i] = text.update (format ("p%zu", i), pointers[i]);
      text.line ("push %%q[p%zu]", i);
    }
  text.line ("pushq %s", callee.c_str ());
  text.call (format ("leave%zu", pointers.size ()));
  if (!state.empty ())
    text.line ("nopl %s(%%%%rip)", state.c_str ());
  for (size_t i = pointers.size (); i--;)
    text.line ("pop %%q[p%zu]", i);
  text.end_cold (code);
}

/* Start on a call of a service that takes OBJECT in %rax, and return what it
   leaves there.  */
tree
pass_object (sequence &text, tree object)
{
  text.input ("", "0", object);
  return text.output ("value", "=a", TYPE_MAIN_VARIANT (TREE_TYPE (object)));
}

} // namespace

bool
supported_p ()
{
  if (TARGET_LP64)
    return true;
  error ("PTSan needs 64-bit pointers, so it cannot be used with %qs",
         TARGET_X32 ? "-mx32" : "-m32");
  return false;
}

bool
mask_in_memory_p ()
{
  return true;
}

tree
index_of (builder &code, tree pointer)
{
  return code.binary (RSHIFT_EXPR, pointer, word_constant (index_shift));
}

tree
room_after (builder &code, tree pointer)
{
  sequence text;
  text.input ("pointer", "r", pointer);
  text.load_index ("pointer");
  tree room = text.load_room ();
  text.jump_to_cold ("be");
  text.begin_cold ();
  text.ask_for_room ();
  text.end_cold (code);
  return room;
}

tree
reach (builder &code, tree pointer, tree base)
{
  sequence text;
  text.input ("pointer", "r", pointer);
  text.input ("base", "r", base);
  text.load_index ("base");
  tree bytes = text.load_room ();
  text.jump_to_cold ("be");
  text.line ("inc %%[room]");
  text.begin_cold ();
  text.line ("push %%q[pointer]");
  text.line ("push %%q[base]");
  text.call ("reach");
  text.line ("pop %%[room]");
  text.end_cold (code);
  return bytes;
}

bounds
load_bounds (builder &code, tree pointer)
{
  sequence text;
  bounds found
      = { text.output ("last", "=&r", ptr_type_node), text.output ("size") };
  auto load = [&text] {
    text.line ("mov %#x(,%%[index],8), %%[last]", last_table);
    text.line ("mov %#x(,%%[index],8), %%[size]", size_table);
  };
  text.input ("pointer", "r", pointer);
  text.output ("room");
  text.load_index ("pointer");
  load ();
  text.line ("mov %%[last], %%[room]");
  text.line ("sub %%q[pointer], %%[room]");
  text.line ("cmp %%[room], %%[size]");
  text.jump_to_cold ("be");
  text.begin_cold ();
  text.ask_for_room ();
  load ();
  text.end_cold (code);
  return found;
}

tree
check_range (builder &code, tree pointer, tree base, tree index, tree size,
             unsigned site, bool wants_room)
{
  sequence text;
  text.input ("pointer", "r", pointer);
  if (index)
    text.input ("index", "r", index);
  else if (base == pointer)
    text.load_index ("pointer");
  else
    {
      text.input ("base", "r", base);
      text.load_index ("base");
    }
  tree room = text.load_room ();

  bool sized = TREE_CODE (size) != INTEGER_CST;
  if (sized)
    {
      text.input ("size", "r", size);
      text.jump_to_cold ("be");
      text.line ("inc %%[room]");
      text.line ("cmp %%[size], %%[room]");
      text.jump_to_cold ("b");
    }
  else
    {
      /* Hopping to the second jump takes four bytes less.  */
      if (!integer_onep (size))
        {
          text.line ("jbe .Lptsan_hop%%=");
          text.line ("cmp $%d, %%[room]", int (tree_to_uhwi (size) - 2));
          text.line (".Lptsan_hop%%=:");
        }
      text.jump_to_cold ("be");
    }

  text.begin_cold ();
  text.line ("push %%q[pointer]");
  if (base != pointer)
    text.line ("push %%[index]");
  if (sized)
    text.line ("push %%[size]");
  text.end_check (code, 1 + (base != pointer) + sized, site, wants_room);
  return room;
}

void
check_slowly (builder &code, const slow_check &slow)
{
  sequence text;
  text.line ("jmp .Lptsan_cold%%=");
  end_guard (code, text, slow);
}

void
guard (builder &code, tree left, tree_code relation, tree right,
       const slow_check &slow)
{
  sequence text;
  const char *or_equal = relation == LT_EXPR ? "e" : "";
  bool is_signed = !TYPE_UNSIGNED (TREE_TYPE (right));
  if (sequence::small_p (right))
    {
      text.input ("left", "r", left);
      text.line ("cmpq %s, %%[left]", text.source ("", right, false).c_str ());
      text.jump_to_cold (
          format ("%c%s", is_signed ? 'g' : 'a', or_equal).c_str ());
    }
  else
    {
      std::string first = text.source ("left", left, false);
      text.line ("cmpq %s, %s", first.c_str (),
                 text.source ("right", right, true).c_str ());
      text.jump_to_cold (
          format ("%c%s", is_signed ? 'l' : 'b', or_equal).c_str ());
    }
  end_guard (code, text, slow);
}

tree
plain (builder &code, tree value)
{
  sequence text;
  tree result = text.update ("value", value);
  text.output ("top");
  text.line ("mov %%q[value], %%[top]");
  text.line ("shr $%d, %%[top]", PTSAN_ID_SHIFT);
  text.jump_to_cold ("nz");
  text.serve (code, "plain", false);
  return result;
}

tree
recover (builder &code, tree value, tree holder)
{
  sequence text;
  tree result = text.update ("value", value);
  text.output ("top");
  text.line ("lea -1(%%q[value]), %%[top]");
  text.line ("shr $%d, %%[top]", PTSAN_ID_SHIFT);
  text.jump_to_cold ("z");
  if (holder)
    text.input ("other", "r", holder);
  text.serve (code, holder ? "recover_held" : "recover", holder);
  return result;
}

tree
recover_inner (builder &code, tree value, tree holder, HOST_WIDE_INT size)
{
  sequence text;
  tree result = text.update ("value", value);
  text.input ("other", "r", holder);
  text.output ("distance");
  text.line ("mov %%q[value], %%[distance]");
  text.line ("sub %%q[other], %%[distance]");
  text.line ("shl $%d, %%[distance]", id_bits);
  text.line ("cmp $%d, %%[distance]", int (size << id_bits));
  text.jump_to_cold ("ae");
  text.line ("shr $%d, %%[distance]", id_bits);
  text.line ("lea (%%q[other],%%[distance]), %%q[value]");
  text.serve (code, "recover_held", true);
  return result;
}

tree
recall (builder &code, tree value, tree holder, tree last)
{
  sequence text;
  tree result = text.update ("value", last);
  text.input ("loaded", "r", value);
  text.input ("other", "r", holder);
  text.output ("address");
  text.line ("mov %%q[value], %%[address]");
  text.line ("shl $%d, %%[address]", id_bits);
  text.line ("shr $%d, %%[address]", id_bits);
  text.line ("cmp %%q[loaded], %%[address]");
  text.jump_to_cold ("ne");
  text.serve (code, "recover_held", true, "loaded");
  return result;
}

tree
settle (builder &code, tree value, tree other, const char *service,
        bool compact)
{
  sequence text;
  tree result = text.update ("value", value);
  text.input ("other", "r", other);
  if (compact)
    {
      text.call_with (service, true);
      text.finish (code);
      return result;
    }

  text.output ("top");
  text.line ("mov %%q[value], %%[top]");
  text.line ("xor %%q[other], %%[top]");
  text.line ("shr $%d, %%[top]", PTSAN_ID_SHIFT);
  text.jump_to_cold ("nz");
  text.serve (code, service, true);
  return result;
}

tree
begin (builder &code, tree address, HOST_WIDE_INT size, unsigned record,
       bool compact)
{
  std::string object = record_address (record);
  sequence text;
  if (compact)
    {
      tree tagged = pass_object (text, address);
      text.line ("mov $%d, %%%%ecx", int (size));
      text.line ("lea %s(%%%%rip), %%%%rdx", object.c_str ());
      text.call ("begin");
      text.clobber ({ "rcx", "rdx", "r10", "r11" });
      text.finish (code);
      return tagged;
    }

  tree tagged = text.update ("value", address);
  for (const char *name : { "index", "next", "scratch" })
    text.output (name);
  text.line ("mov __ptsan_stack_cursor@gottpoff(%%%%rip), %%[scratch]");
  text.line ("mov %%%%fs:(%%[scratch]), %%k[index]");
  text.line ("cmpb $0, %#x(,%%[index],8)", busy_table);
  text.jump_to_cold ("ne");
  text.line ("movb $1, %#x(,%%[index],8)", busy_table);
  text.line ("mov %#x(,%%[index],8), %%k[next]", next_table);
  text.line ("mov %%k[next], %%%%fs:(%%[scratch])");
  text.line ("lea %s(%%%%rip), %%[scratch]", object.c_str ());
  text.line ("mov %%[scratch], %#x(,%%[index],8)", object_table);
  text.line ("mov %%[index], %%[scratch]");
  text.line ("shl $%u, %%[scratch]", index_shift);
  text.line ("or %%[scratch], %%q[value]");
  text.line ("lea %d(%%q[value]), %%[scratch]", int (size - 1));
  text.line ("mov %%[scratch], %#x(,%%[index],8)", last_table);
  text.line ("movq $%d, %#x(,%%[index],8)", int (size), size_table);

  text.begin_cold ();
  text.line ("push %%q[value]");
  text.line ("pushq $%d", int (size));
  text.line ("lea %s(%%%%rip), %%[scratch]", object.c_str ());
  text.line ("push %%[scratch]");
  text.call ("stack_begin");
  text.line ("pop %%q[value]");
  text.end_cold (code);
  return tagged;
}

void
resize (builder &code, tree tagged, HOST_WIDE_INT size, bool compact)
{
  sequence text;
  if (compact)
    {
      pass_object (text, tagged);
      text.input ("size", "c", word_constant (size));
      text.call ("resize");
    }
  else
    {
      text.load_own_index (tagged);
      text.line ("movq $%d, %#x(,%%[index],8)", int (size), size_table);
      text.line (".Lptsan_done%%=:");
    }
  text.finish (code);
}

void
end (builder &code, tree tagged, bool clear_bounds, bool compact)
{
  sequence text;
  if (compact && clear_bounds)
    {
      pass_object (text, tagged);
      text.call ("end");
    }
  else
    {
      text.load_own_index (tagged);
      if (clear_bounds)
        text.line ("movq $0, %#x(,%%[index],8)", size_table);
      text.line ("movb $0, %#x(,%%[index],8)", busy_table);
      text.line (".Lptsan_done%%=:");
    }
  text.finish (code);
}

tree
address_at (builder &code, const std::string &label)
{
  sequence text;
  tree result = text.output ("result", "=r", ptr_type_node);
  text.line ("lea %s(%%%%rip), %%[result]", label.c_str ());
  text.finish (code);
  return result;
}

tree
word_at (builder &code, const std::string &label, bool relative)
{
  sequence text;
  tree result = text.output ("result", "=r", ptr_type_node);
  text.line ("%s %s(%%%%rip), %%[result]", relative ? "lea" : "mov",
             label.c_str ());
  if (relative)
    text.line ("add (%%[result]), %%[result]");
  text.finish (code);
  return result;
}

void
leave_to_symbol (builder &code, std::vector<tree> &pointers,
                 const char *symbol, const std::string &state)
{
  sequence text;
  text.line ("cmpb $%d, %s(%%%%rip)", PTSAN_CALLEE_CHECKED, state.c_str ());
  text.jump_to_cold ("ne");
  leave (code, text, pointers, format ("%s@GOTPCREL(%%%%rip)", symbol), state);
}

void
leave_to_pointer (builder &code, std::vector<tree> &pointers, tree callee)
{
  sequence text;
  text.input ("callee", "r", callee);
  text.line ("cmpl $%#x, %zu(%%q[callee])", PTSAN_X86_ENTRY_MARK,
             branch_target ().empty () ? 0 : sizeof endbr64);
  text.jump_to_cold ("ne");
  leave (code, text, pointers, "%q[callee]", "");
}

tree
leave_by_return (builder &code, tree value, tree return_address)
{
  sequence text;
  tree result = text.update ("value", value);
  text.input ("caller", "r", return_address);
  text.line ("cmpl $%#x, (%%q[caller])", PTSAN_X86_RETURN_MARK);
  text.jump_to_cold ("ne");
  text.serve (code, "plain", false);
  return result;
}

std::string
entry_mark ()
{
  return format (".long %#x", PTSAN_X86_ENTRY_MARK);
}

std::string
return_mark ()
{
  return format (".long %#x", PTSAN_X86_RETURN_MARK);
}

bool
branch_target_p (const rtx_insn *insn)
{
  return GET_CODE (PATTERN (insn)) == UNSPEC_VOLATILE
         && XINT (PATTERN (insn), 1) == UNSPECV_NOP_ENDBR;
}

std::string
branch_target ()
{
  return flag_cf_protection & CF_BRANCH ? "endbr64" : "";
}

std::string
constructor (const char *module, const char *registrar)
{
  return format ("\t.att_syntax\n\tendbr64\n\tlea %s(%%rip), %%rdi\n"
                 "\tjmp *%s@GOTPCREL(%%rip)\n%s",
                 module, registrar,
                 intel_p () ? "\t.intel_syntax noprefix\n" : "");
}

const asm_idioms idioms = { { "(%", "(%q", "%a", "[%", "[%q" },
                            { "syscall", "sysenter", "int $0x80" },
                            { "xchg", "xadd" } };

} // namespace machine
} // namespace ptsan
