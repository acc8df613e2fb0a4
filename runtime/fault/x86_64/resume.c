/* Resume an x86-64 instruction that followed a tagged pointer.
   SPDX-License-Identifier: MIT

   A tagged address is not canonical, and the processor does not say what it
   was.  So the instruction is decoded, its address is checked, and the thread
   goes on in a stub that makes the access: one signal for each fault.  The
   few instructions that move the stack or the program counter are carried
   out here instead.  */

#include <string.h>

#include "../../access.h"
#include "../internal.h"
#include "stub.h"

#define DIRECTION_FLAG 0x400
#define OP_RET 0xc3

static uint64_t *
register_in (ucontext_t *context, int number)
{
  static const uint8_t places[]
      = { REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP,
          REG_RSI, REG_RDI, REG_R8,  REG_R9,  REG_R10, REG_R11,
          REG_R12, REG_R13, REG_R14, REG_R15 };
  return (uint64_t *)&context->uc_mcontext.gregs[places[number]];
}

/* The value of a general register, which is zero for X86_NO_REGISTER.  */
static uint64_t
value_of (ucontext_t *context, int number)
{
  return number == X86_NO_REGISTER ? 0 : *register_in (context, number);
}

static uint64_t *
pc_in (ucontext_t *context)
{
  return (uint64_t *)&context->uc_mcontext.gregs[REG_RIP];
}

const void *
ptsan_context_pc (const ucontext_t *context)
{
  return (const void *)context->uc_mcontext.gregs[REG_RIP];
}

void
ptsan_set_context_pc (ucontext_t *context, const void *pc)
{
  *pc_in (context) = (uintptr_t)pc;
}

static uint64_t
load_word (uint64_t address)
{
  uint64_t word;
  memcpy (&word, ptsan_strip ((void *)address), sizeof word);
  return word;
}

static void
store_word (uint64_t address, uint64_t word)
{
  memcpy (ptsan_strip ((void *)address), &word, sizeof word);
}

static void
check_access (uint64_t address, struct x86_access access, const void *pc)
{
  ptsan_check_faulted_access (address, access.size, access.is_write, pc);
}

/* Check what the string instruction INSN does through the register REG.  */
static void
check_string_access (const struct x86_instruction *insn, ucontext_t *context,
                     int reg)
{
  uint64_t address = value_of (context, reg);
  struct x86_access access = ptsan_x86_access (insn);
  bool runs_to_count = insn->repeat && access.is_write;
  access.is_write &= reg == X86_RDI;
  if (!ptsan_is_ours (address))
    return;
  if (!runs_to_count)
    {
      check_access (address, access, insn->bytes);
      return;
    }

  size_t size = value_of (context, X86_RCX) * access.size;
  if (context->uc_mcontext.gregs[REG_EFL] & DIRECTION_FLAG)
    address -= size - access.size;
  ptsan_check_faulted_range (address, size, access.is_write, insn->bytes);
}

static bool
continue_in_stub (const struct x86_instruction *insn, ucontext_t *context,
                  enum stub_kind kind)
{
  const struct stub *stub = ptsan_stub_for (insn, kind);
  if (stub)
    *pc_in (context) = (uintptr_t)stub->code;
  return stub;
}

static bool
resume_implicit (const struct x86_instruction *insn, ucontext_t *context)
{
  if (!(insn->uses_rsi && ptsan_is_ours (value_of (context, X86_RSI)))
      && !(insn->uses_rdi && ptsan_is_ours (value_of (context, X86_RDI))))
    return false;
  if (insn->uses_rsi)
    check_string_access (insn, context, X86_RSI);
  if (insn->uses_rdi)
    check_string_access (insn, context, X86_RDI);
  return continue_in_stub (insn, context, STUB_IMPLICIT);
}

/* A gather or scatter has either a tagged base or whole pointers in its
   64-bit lanes.  */
static bool
resume_vector (const struct x86_instruction *insn, ucontext_t *context)
{
  uint64_t base = value_of (context, insn->base);
  if (ptsan_is_ours (base))
    {
      check_access (base, ptsan_x86_access (insn), insn->bytes);
      return continue_in_stub (insn, context, STUB_OPERAND);
    }
  bool has_pointer_lanes = insn->opcode & 1 && insn->scale_shift == 0;
  return has_pointer_lanes && !ptsan_id_of (base) && insn->base != X86_RSP
         && continue_in_stub (insn, context, STUB_LANES);
}

/* The address of INSN's memory operand.  A compressed displacement counts as
   none if the operand's size is not known.  */
static uint64_t
operand_address (const struct x86_instruction *insn, ucontext_t *context)
{
  int64_t displacement = insn->displacement;
  if (insn->is_compressed)
    displacement *= ptsan_x86_access (insn).size;
  if (insn->addressing == X86_BY_PC)
    return (uintptr_t)insn->bytes + insn->length + displacement;
  return value_of (context, insn->base)
         + (value_of (context, insn->index) << insn->scale_shift)
         + displacement;
}

/* Whether INSN's operand at ADDRESS was reached through a tagged pointer,
   however far it has strayed.  */
static bool
is_tagged_operand (const struct x86_instruction *insn, ucontext_t *context,
                   uint64_t address)
{
  uint64_t base = value_of (context, insn->base);
  uint64_t index = value_of (context, insn->index);
  uint64_t origin = ptsan_id_of (base) ? base : index;
  return ptsan_is_ours (address)
         || (ptsan_id_of (origin) == ptsan_id_of (address)
             && ptsan_is_ours (origin));
}

enum stack_operation
{
  NO_STACK_OPERATION,
  CALL,
  JUMP,
  PUSH,
  POP
};

static enum stack_operation
stack_operation_of (const struct x86_instruction *insn)
{
  static const enum stack_operation group[8]
      = { [2] = CALL, [4] = JUMP, [6] = PUSH };
  if (!x86_is_one_byte (insn))
    return NO_STACK_OPERATION;
  if (insn->opcode == 0xff)
    return group[insn->reg & 7];
  return insn->opcode == 0x8f ? POP : NO_STACK_OPERATION;
}

static void
push (ucontext_t *context, uint64_t value)
{
  uint64_t *sp = register_in (context, X86_RSP);
  store_word (*sp - 8, value);
  *sp -= 8;
}

static uint64_t
pop (ucontext_t *context)
{
  uint64_t *sp = register_in (context, X86_RSP);
  *sp += 8;
  return load_word (*sp - 8);
}

/* Carry out INSN, whose operand is at ADDRESS unless it is a register.  A
   branch may also have faulted on a tagged target: generated code.  */
static bool
emulate (const struct x86_instruction *insn, ucontext_t *context,
         uint64_t address, bool tagged)
{
  enum stack_operation operation = stack_operation_of (insn);
  bool is_branch = operation == CALL || operation == JUMP;
  bool in_register = insn->addressing == X86_IN_REGISTER;
  if (!tagged && (!is_branch || (!in_register && ptsan_id_of (address))))
    return false;
  if (insn->is_short && !insn->is_wide)
    return false;

  uint64_t next = (uintptr_t)insn->bytes + insn->length;
  if (operation == POP)
    store_word (address, pop (context));
  else if (operation == PUSH)
    push (context, load_word (address));
  else
    {
      uint64_t target
          = in_register ? value_of (context, insn->base) : load_word (address);
      if (ptsan_is_ours (target))
        target &= PTSAN_ADDRESS_MASK;
      else if (!tagged)
        return false;
      if (operation == CALL)
        push (context, next);
      next = target;
    }
  *pc_in (context) = next;
  return true;
}

static bool
resume_instruction (const struct x86_instruction *insn, ucontext_t *context)
{
  if (insn->addressing == X86_IMPLICIT)
    return resume_implicit (insn, context);
  if (insn->addressing == X86_BY_VECTOR)
    return resume_vector (insn, context);

  uint64_t address = operand_address (insn, context);
  bool tagged = insn->addressing == X86_BY_REGISTERS
                && is_tagged_operand (insn, context, address);
  if (tagged)
    check_access (address, ptsan_x86_access (insn), insn->bytes);
  if (stack_operation_of (insn) != NO_STACK_OPERATION)
    return emulate (insn, context, address, tagged);
  return tagged && continue_in_stub (insn, context, STUB_OPERAND);
}

/* The copy of an instruction has faulted in STUB, for a reason of its own.
   Make CONTEXT look as if the original had.  */
static void
leave_stub (const struct stub *stub, ucontext_t *context)
{
  uint64_t *sp = register_in (context, X86_RSP);
  for (int reg = 0; reg <= X86_RDI; reg++)
    if (stub->borrowed >> reg & 1)
      {
        /* A string instruction keeps the progress that it has made.  */
        uint64_t saved = load_word (*sp + 8 * reg);
        uint64_t kept = stub->kind == STUB_IMPLICIT ? PTSAN_ADDRESS_MASK : 0;
        uint64_t *place = register_in (context, reg);
        *place = (*place & kept) | (saved & ~kept);
      }
  *sp += STUB_FRAME_SIZE;
  *pc_in (context) = (uintptr_t)stub->pc;
}

static bool
resume (const uint8_t *pc, ucontext_t *context)
{
  /* Hand-written code may switch to a stack or to code that has an ID.  */
  if (ptsan_strip_for_good (pc_in (context))
      || ptsan_strip_for_good (register_in (context, X86_RSP)))
    return true;
  if (ptsan_id_of ((uintptr_t)pc))
    return false;
  if (*pc == OP_RET)
    return ptsan_strip_for_good ((uint64_t *)value_of (context, X86_RSP));

  struct x86_instruction insn;
  return ptsan_x86_decode (pc, &insn) && resume_instruction (&insn, context);
}

bool
ptsan_resume_access (const siginfo_t *info, ucontext_t *context)
{
  const uint8_t *pc = ptsan_context_pc (context);
  const struct stub *stub = ptsan_stub_at ((uintptr_t)pc);
  if (stub && pc == stub->code + stub->copy_at)
    leave_stub (stub, context);

  /* Only the faults that come without an address can be ours.  */
  if (stub || info->si_code != SI_KERNEL || !resume (pc, context))
    return false;
  ptsan_count_fault (pc);
  return true;
}
