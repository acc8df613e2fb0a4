/* Inline code for AArch64.

   A full check of N bytes at P is

       lsr   entry, P, #48
       add   entry, table, entry, lsl #4
       ldp   room, entry, [entry]       the last byte and the size
       sub   room, room, P
       cmp   entry, room
       ccmp  room, #N-1, #0, hi
       b.lo  cold                       P is outside, or too few bytes follow

   Cold paths go to the next subsection.  A conditional branch reaches 1 MiB,
   so each function has a section of its own.  GCC takes every line of an asm
   for four bytes, which errs on the safe side as long as no line of a hot path
   has more.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "target/machine.h"

#include "options.h"
#include "records.h"
#include "target/aarch64-sequence.h"

namespace ptsan
{
namespace machine
{

namespace
{

/* The cold path that makes POINTERS plain for CALLEE.  */
void
leave (builder &code, sequence &text, std::vector<tree> &pointers,
       const service_operand &callee, const std::string &state)
{
  std::vector<service_operand> operands;
  std::vector<std::string> results;
  for (size_t i = 0; i < pointers.size (); i++)
    {
      results.push_back (format ("p%zu", i));
      operands.push_back (in_register (results[i]));
      pointers[i] = text.update (results[i], pointers[i]);
    }
  operands.push_back (callee);
  text.begin_cold ();
  text.call (format ("leave%zu", pointers.size ()), operands, results, state);
  text.end_cold (code);
}

/* A cold path that passes the operand FIRST, and perhaps "other", to SERVICE,
   and puts the result in "value".  */
void
serve (builder &code, sequence &text, const char *service, bool has_other,
       const char *first = "value")
{
  std::vector<service_operand> operands = { in_register (first) };
  if (has_other)
    operands.push_back (in_register ("other"));
  text.begin_cold ();
  text.call (service, operands, { "value" });
  text.end_cold (code);
}

/* Set "room" the slow way.  */
void
ask_for_room (sequence &text)
{
  text.call ("room", { in_register ("pointer") }, { "room" });
}

/* Set "room" from "entry" and "pointer"; the flags say lower or same if the
   pointer is outside.  */
tree
load_room (sequence &text)
{
  text.line ("ldp %%[room], %%[entry], [%%[entry]]");
  text.line ("sub %%[room], %%[room], %%x[pointer]");
  text.line ("cmp %%[entry], %%[room]");
  return text.output ("room");
}

/* Set "entry" for TAGGED, or skip to the end if that has the default ID.  */
void
find_own_entry (sequence &text, tree tagged)
{
  text.input ("tagged", "r", tagged);
  text.input ("default", "r", word_constant (PTSAN_DEFAULT_ID));
  text.line ("cmp %%x[default], %%x[tagged], lsr #%d", PTSAN_ID_SHIFT);
  text.line ("b.eq .Lptsan_done%%=");
  text.find_entry ("tagged");
}

/* Take the cold path unless the instruction OFFSET bytes after the address
   in the operand NAME is MARK.  */
void
require_mark (sequence &text, const char *name, int offset, uint32_t mark)
{
  text.output ("found");
  text.input ("mark", "r", word_constant (mark));
  text.line ("ldr %%w[found], [%%x[%s], #%d]", name, offset);
  text.line ("cmp %%w[found], %%w[mark]");
  text.jump_to_cold ("ne");
}

/* From an ID's bounds to its owner.  */
const unsigned owner_distance = PTSAN_OWNERS_ADDRESS - PTSAN_BOUNDS_ADDRESS;

/* The cold path of a check that is told all its operands.  */
void
end_guard (builder &code, sequence &text, const slow_check &slow)
{
  text.begin_cold ();
  std::vector<service_operand> operands;
  for (tree value : slow.operands)
    if (TREE_CODE (value) == INTEGER_CST)
      operands.push_back (constant (TREE_INT_CST_LOW (value)));
    else
      {
        std::string name = format ("o%zu", operands.size ());
        text.input (name, "r",
                    ssa_p (value) ? value
                                  : code.value (build_fold_addr_expr (value)));
        operands.push_back (in_register (name));
      }
  text.end_check (code, operands, slow.site);
}

} // namespace

bool
supported_p ()
{
  const char *obstacle = TARGET_ILP32       ? "-mabi=ilp32"
                         : BYTES_BIG_ENDIAN ? "-mbig-endian"
                         : options.lam      ? "-fplugin-arg-ptsan-lam"
                                            : nullptr;
  if (obstacle)
    error ("PTSan for AArch64 cannot be used with %qs", obstacle);
  flag_function_sections = true;
  return !obstacle;
}

tree
index_of (builder &code, tree pointer)
{
  tree id = code.binary (RSHIFT_EXPR, pointer, word_constant (PTSAN_ID_SHIFT));
  return code.binary (LSHIFT_EXPR, id, word_constant (1));
}

bool
mask_in_memory_p ()
{
  return false;
}

tree
room_after (builder &code, tree pointer)
{
  sequence text;
  text.input ("pointer", "r", pointer);
  text.find_entry ("pointer");
  tree room = load_room (text);
  text.jump_to_cold ("ls");
  text.begin_cold ();
  ask_for_room (text);
  text.end_cold (code);
  return room;
}

tree
reach (builder &code, tree pointer, tree base)
{
  sequence text;
  text.input ("pointer", "r", pointer);
  text.input ("base", "r", base);
  text.find_entry ("base");
  tree bytes = load_room (text);
  text.jump_to_cold ("ls");
  text.line ("add %%[room], %%[room], #1");
  text.begin_cold ();
  text.call ("reach", { in_register ("pointer"), in_register ("base") },
             { "room" });
  text.end_cold (code);
  return bytes;
}

bounds
load_bounds (builder &code, tree pointer)
{
  sequence text;
  bounds found
      = { text.output ("last", "=&r", ptr_type_node), text.output ("size") };
  text.input ("pointer", "r", pointer);
  text.output ("room");
  text.find_entry ("pointer");
  text.line ("ldp %%[last], %%[size], [%%[entry]]");
  text.line ("sub %%[room], %%[last], %%x[pointer]");
  text.line ("cmp %%[size], %%[room]");
  text.jump_to_cold ("ls");
  text.begin_cold ();
  ask_for_room (text);
  text.line ("ldp %%[last], %%[size], [%%[entry]]");
  text.end_cold (code);
  return found;
}

tree
check_range (builder &code, tree pointer, tree base, tree index, tree size,
             unsigned site, bool wants_room)
{
  sequence text;
  text.input ("pointer", "r", pointer);
  std::vector<service_operand> operands = { in_register ("pointer") };
  if (index)
    {
      text.input ("index", "r", index);
      text.find_indexed_entry ();
    }
  else if (base == pointer)
    text.find_entry ("pointer");
  else
    {
      text.input ("base", "r", base);
      text.find_entry ("base");
    }
  if (base != pointer)
    operands.push_back (in_register (index ? "index" : "entry"));
  tree room = load_room (text);

  const unsigned ccmp_limit = 31;
  if (TREE_CODE (size) != INTEGER_CST)
    {
      text.input ("size", "r", size);
      operands.push_back (in_register ("size"));
      text.line ("add %%[room], %%[room], #1");
      text.line ("ccmp %%[room], %%x[size], #0, hi");
    }
  else if (!integer_onep (size))
    text.line ("ccmp %%[room], %s, #0, hi",
               text.source ("more", word_constant (tree_to_uhwi (size) - 1),
                            ccmp_limit)
                   .c_str ());
  text.jump_to_cold (integer_onep (size) ? "ls" : "lo");

  text.begin_cold ();
  if (wants_room)
    ask_for_room (text);
  if (base != pointer && !index)
    {
      text.line ("lsr %%[entry], %%x[base], #%d", PTSAN_ID_SHIFT);
      text.line ("lsl %%[entry], %%[entry], #1");
    }
  text.end_check (code, operands, site);
  return room;
}

void
check_slowly (builder &code, const slow_check &slow)
{
  sequence text;
  text.line ("b .Lptsan_cold%%=");
  end_guard (code, text, slow);
}

void
guard (builder &code, tree left, tree_code relation, tree right,
       const slow_check &slow)
{
  /* When to fail, by [swapped][is_signed][strict].  */
  static const char *const conditions[2][2][2]
      = { { { "hi", "hs" }, { "gt", "ge" } },
          { { "lo", "ls" }, { "lt", "le" } } };
  const unsigned cmp_limit = 4095;
  bool is_signed = !TYPE_UNSIGNED (TREE_TYPE (right));
  bool swapped = TREE_CODE (left) == INTEGER_CST;
  sequence text;
  text.input ("first", "r", swapped ? right : left);
  text.line (
      "cmp %%x[first], %s",
      text.source ("second", swapped ? left : right, cmp_limit).c_str ());
  text.jump_to_cold (conditions[swapped][is_signed][relation == LT_EXPR]);
  end_guard (code, text, slow);
}

tree
plain (builder &code, tree value)
{
  sequence text;
  tree result = text.update ("value", value);
  text.test_top ("value");
  text.jump_to_cold ("ne");
  serve (code, text, "plain", false);
  return result;
}

tree
recover (builder &code, tree value, tree holder)
{
  sequence text;
  tree result = text.update ("value", value);
  text.output ("top");
  text.line ("sub %%[top], %%x[value], #1");
  text.test_top ("top");
  text.jump_to_cold ("eq");
  if (holder)
    text.input ("other", "r", holder);
  serve (code, text, holder ? "recover_held" : "recover", holder);
  return result;
}

tree
recover_inner (builder &code, tree value, tree holder, HOST_WIDE_INT)
{
  return recover (code, value, holder);
}

tree
recall (builder &code, tree value, tree holder, tree last)
{
  sequence text;
  tree result = text.update ("value", last);
  text.input ("loaded", "r", value);
  text.input ("other", "r", holder);
  text.output ("address");
  text.line ("and %%[address], %%x[value], #%#lx", PTSAN_ADDRESS_MASK);
  text.line ("cmp %%[address], %%x[loaded]");
  text.jump_to_cold ("ne");
  serve (code, text, "recover_held", true, "loaded");
  return result;
}

tree
settle (builder &code, tree value, tree other, const char *service, bool)
{
  sequence text;
  tree result = text.update ("value", value);
  text.input ("other", "r", other);
  text.output ("top");
  text.line ("eor %%[top], %%x[value], %%x[other]");
  text.test_top ("top");
  text.jump_to_cold ("ne");
  serve (code, text, service, true);
  return result;
}

tree
begin (builder &code, tree address, HOST_WIDE_INT size, unsigned record, bool)
{
  const int busy = offsetof (ptsan_owner, busy);
  std::string object = record_address (record);
  sequence text;
  tree tagged = text.update ("value", address);
  for (const char *name : { "index", "cursor", "scratch" })
    text.output (name);
  text.input ("size", "r", word_constant (size));
  text.line ("adrp %%[cursor], :gottprel:__ptsan_stack_cursor");
  text.line ("ldr %%[cursor], [%%[cursor], "
             "#:gottprel_lo12:__ptsan_stack_cursor]");
  text.line ("mrs %%[scratch], tpidr_el0");
  text.line ("add %%[cursor], %%[cursor], %%[scratch]");
  text.line ("ldr %%w[index], [%%[cursor]]");
  text.find_indexed_entry ();
  text.line ("add %%[entry], %%[entry], #%#x", owner_distance);
  text.line ("ldrb %%w[scratch], [%%[entry], #%d]", busy);
  text.line ("cmp %%w[scratch], #0");
  text.jump_to_cold ("ne");
  text.line ("mov %%w[scratch], #1");
  text.line ("strb %%w[scratch], [%%[entry], #%d]", busy);
  text.line ("ldr %%w[scratch], [%%[entry], #%zu]",
             offsetof (ptsan_owner, next));
  text.line ("str %%w[scratch], [%%[cursor]]");
  text.load_address ("%[scratch]", object);
  text.line ("str %%[scratch], [%%[entry], #%zu]",
             offsetof (ptsan_owner, object));
  text.line ("orr %%x[value], %%x[value], %%[index], lsl #%d",
             PTSAN_ID_SHIFT - 1);
  text.line ("add %%[scratch], %%x[value], %%x[size]");
  text.line ("sub %%[scratch], %%[scratch], #1");
  text.line ("sub %%[entry], %%[entry], #%#x", owner_distance);
  text.line ("stp %%[scratch], %%x[size], [%%[entry]]");

  text.begin_cold ();
  text.load_address ("%[scratch]", object);
  text.call (
      "stack_begin",
      { in_register ("value"), in_register ("size"), in_register ("scratch") },
      { "value" });
  text.end_cold (code);
  return tagged;
}

void
resize (builder &code, tree tagged, HOST_WIDE_INT size, bool)
{
  sequence text;
  find_own_entry (text, tagged);
  text.input ("size", "rZ", word_constant (size));
  text.line ("str %%x[size], [%%[entry], #%zu]",
             offsetof (ptsan_bounds, size));
  text.line (".Lptsan_done%%=:");
  text.finish (code);
}

void
end (builder &code, tree tagged, bool clear_bounds, bool)
{
  sequence text;
  find_own_entry (text, tagged);
  if (clear_bounds)
    text.line ("str xzr, [%%[entry], #%zu]", offsetof (ptsan_bounds, size));
  /* The ID may belong to another thread, which must see the size go first.  */
  text.line ("add %%[entry], %%[entry], #%#x", owner_distance);
  text.line ("add %%[entry], %%[entry], #%zu", offsetof (ptsan_owner, busy));
  text.line ("stlrb wzr, [%%[entry]]");
  text.line (".Lptsan_done%%=:");
  text.finish (code);
}

tree
address_at (builder &code, const std::string &label)
{
  sequence text;
  tree result = text.output ("result", "=r", ptr_type_node);
  text.load_address ("%[result]", label);
  text.finish (code);
  return result;
}

tree
word_at (builder &code, const std::string &label, bool relative)
{
  sequence text;
  tree result = text.output ("result", "=r", ptr_type_node);
  text.line ("adrp %%[result], %s", label.c_str ());
  text.line ("ldr %%[result], [%%[result], #:lo12:%s]", label.c_str ());
  text.finish (code);
  return relative ? code.offset (address_at (code, label), code.word (result))
                  : result;
}

void
leave_to_symbol (builder &code, std::vector<tree> &pointers,
                 const char *symbol, const std::string &state)
{
  sequence text;
  text.output ("state");
  text.line ("adrp %%[state], %s", state.c_str ());
  text.line ("ldrb %%w[state], [%%[state], #:lo12:%s]", state.c_str ());
  text.line ("cmp %%w[state], #%d", PTSAN_CALLEE_CHECKED);
  text.jump_to_cold ("ne");
  leave (code, text, pointers, from_got (symbol), state);
}

void
leave_to_pointer (builder &code, std::vector<tree> &pointers, tree callee)
{
  sequence text;
  text.input ("callee", "r", callee);
  require_mark (text, "callee", branch_target ().empty () ? 0 : 4,
                PTSAN_AARCH64_ENTRY_MARK);
  leave (code, text, pointers, in_register ("callee"), "");
}

bool
leave_by_gate (const gcall *, const char *, const std::vector<unsigned> &)
{
  return false;
}

void
divert_to_gates ()
{
}

void
output_stubs (FILE *)
{
}

tree
leave_by_return (builder &code, tree value, tree return_address)
{
  sequence text;
  tree result = text.update ("value", value);
  text.input ("caller", "r", return_address);
  require_mark (text, "caller", 0, PTSAN_AARCH64_RETURN_MARK);
  serve (code, text, "plain", false);
  return result;
}

std::string
entry_mark ()
{
  return format (".inst %#x", PTSAN_AARCH64_ENTRY_MARK);
}

std::string
return_mark ()
{
  return format (".inst %#x", PTSAN_AARCH64_RETURN_MARK);
}

/* Signing the return address also serves as a branch target.  */
bool
branch_target_p (const rtx_insn *insn)
{
  rtx pattern = PATTERN (insn);
  if (GET_CODE (pattern) == UNSPEC_VOLATILE)
    return XINT (pattern, 1) == UNSPECV_BTI_C
           || XINT (pattern, 1) == UNSPECV_BTI_JC;
  return bti_enabled_p () && GET_CODE (pattern) == SET
         && GET_CODE (SET_SRC (pattern)) == UNSPEC
         && (XINT (SET_SRC (pattern), 1) == UNSPEC_PACIASP
             || XINT (SET_SRC (pattern), 1) == UNSPEC_PACIBSP);
}

std::string
branch_target ()
{
  return bti_enabled_p () ? "hint 34" : "";
}

std::string
constructor (const char *module, const char *registrar)
{
  return format ("\thint 34\n\tadrp x0, %s\n\tadd x0, x0, #:lo12:%s\n\tb %s\n",
                 module, module, registrar);
}

const asm_idioms idioms
    = { { "[%", "[%x", "[ %", "%a" },
        { "svc" },
        { "swp", "cas", "stxr", "stlxr", "stxp", "stlxp" } };

} // namespace machine
} // namespace ptsan
