/* Write the stub that runs one instruction with its address stripped.
   SPDX-License-Identifier: MIT

   For "add %eax, 8(%rbx,%rcx,4)" the stub is, in effect:

        lower %rsp and save %rsi
        lea     8(%rbx,%rcx,4), %rsi
        clear the top 16 bits of %rsi
        add     %eax, (%rsi)
        restore %rsi and %rsp
        jump to the instruction after the original

   The program's registers keep their IDs, whichever of them the instruction
   reads or overwrites, and nothing else in the stub touches the flags.  */

#include "stub.h"

/* Places in the frame, after the saved registers.  */
enum
{
  TEMPORARY = 64,
  SAVED_VECTOR = 128
};

enum
{
  REX_W = 0x48,
  OPERAND_16 = 0x66,
  OP_STORE = 0x89,
  OP_LOAD = 0x8b,
  OP_LEA = 0x8d,
  OP_STORE_IMMEDIATE = 0xc7,
  OP_VECTOR_LOAD = 0x6f,
  OP_VECTOR_STORE = 0x7f,
  NO_INDEX = 4,
  NO_BASE = 5,
  SIB_FOLLOWS = 4
};

/* Where the ID is in a pointer in memory.  */
#define ID_OFFSET 6

struct writer
{
  struct stub *stub;
  uint8_t *at;
};

/* Emit the low COUNT bytes of VALUE.  */
static void
emit (struct writer *out, uint64_t value, unsigned count)
{
  for (; count; count--, value >>= 8)
    *out->at++ = value;
}

static void
emit_bytes (struct writer *out, const uint8_t *first, const uint8_t *end)
{
  while (first < end)
    *out->at++ = *first++;
}

/* Emit a ModRM or SIB byte.  */
static void
emit_fields (struct writer *out, unsigned high, unsigned middle, unsigned low)
{
  emit (out, high << 6 | (middle & 7) << 3 | (low & 7), 1);
}

/* Emit the operands REG and OFFSET(%rsp).  */
static void
emit_frame_operand (struct writer *out, int reg, int32_t offset)
{
  emit_fields (out, 2, reg, SIB_FOLLOWS);
  emit_fields (out, 0, NO_INDEX, X86_RSP);
  emit (out, offset, 4);
}

/* Emit an instruction on one of the first eight registers and the frame.  */
static void
emit_on_frame (struct writer *out, uint8_t prefix, uint8_t opcode, int reg,
               int32_t offset)
{
  emit (out, prefix, 1);
  emit (out, opcode, 1);
  emit_frame_operand (out, reg, offset);
}

/* Clear the ID of the pointer at OFFSET in the frame.  */
static void
emit_strip_slot (struct writer *out, int32_t offset)
{
  emit_on_frame (out, OPERAND_16, OP_STORE_IMMEDIATE, 0, offset + ID_OFFSET);
  emit (out, 0, 2);
}

static void
emit_strip (struct writer *out, int reg)
{
  emit_on_frame (out, REX_W, OP_STORE, reg, TEMPORARY);
  emit_strip_slot (out, TEMPORARY);
  emit_on_frame (out, REX_W, OP_LOAD, reg, TEMPORARY);
}

/* Give REG the ID that it had when it was borrowed.  */
static void
emit_retag (struct writer *out, int reg)
{
  emit_on_frame (out, REX_W, OP_STORE, reg, TEMPORARY);
  emit_on_frame (out, OPERAND_16, OP_LOAD, reg, 8 * reg + ID_OFFSET);
  emit_on_frame (out, OPERAND_16, OP_STORE, reg, TEMPORARY + ID_OFFSET);
  emit_on_frame (out, REX_W, OP_LOAD, reg, TEMPORARY);
}

static void
emit_borrow (struct writer *out, int reg)
{
  out->stub->borrowed |= 1 << reg;
  emit_on_frame (out, REX_W, OP_STORE, reg, 8 * reg);
}

static void
emit_give_back (struct writer *out, int reg)
{
  emit_on_frame (out, REX_W, OP_LOAD, reg, 8 * reg);
}

static void
emit_leave_frame (struct writer *out)
{
  emit_on_frame (out, REX_W, OP_LEA, X86_RSP, STUB_FRAME_SIZE);
}

static void
emit_unchanged_copy (struct writer *out, const struct x86_instruction *insn)
{
  out->stub->copy_at = out->at - out->stub->code;
  emit_bytes (out, insn->bytes, insn->bytes + insn->length);
}

/* Load into REG all of INSN's address that its copy will not add itself: a
   vector index and a compressed displacement are left out.  */
static void
emit_address (struct writer *out, const struct x86_instruction *insn, int reg)
{
  bool has_base = insn->base != X86_NO_REGISTER;
  bool has_index
      = insn->index != X86_NO_REGISTER && insn->addressing != X86_BY_VECTOR;
  int base = has_base ? insn->base : NO_BASE;
  int index = has_index ? insn->index : NO_INDEX;
  uint32_t displacement = insn->is_compressed ? 0 : insn->displacement;

  emit (out, REX_W | (index >> 3) << 1 | base >> 3, 1);
  emit (out, OP_LEA, 1);
  emit_fields (out, has_base ? 2 : 0, reg, SIB_FOLLOWS);
  emit_fields (out, has_index ? insn->scale_shift : 0, index, base);
  emit (out, displacement + (base == X86_RSP ? STUB_FRAME_SIZE : 0), 4);
}

/* Emit INSN with the register field REG and the base register BASE.  */
static void
emit_rebased_copy (struct writer *out, const struct x86_instruction *insn,
                   int reg, int base)
{
  bool by_vector = insn->addressing == X86_BY_VECTOR;
  uint8_t *copy = out->at;
  out->stub->copy_at = copy - out->stub->code;
  emit_bytes (out, insn->bytes, insn->bytes + insn->modrm_at);

  /* Turn off the B bit, and X unless it extends a vector index.  VEX and
     EVEX store them inverted.  */
  if (insn->extension_at >= 0 && insn->encoding == X86_LEGACY)
    copy[insn->extension_at] &= ~3;
  else if (insn->extension_at >= 0)
    copy[insn->extension_at] |= by_vector ? 0x20 : 0x60;

  emit_fields (out, insn->is_compressed, reg, by_vector ? SIB_FOLLOWS : base);
  if (by_vector)
    emit_fields (out, insn->scale_shift, insn->index, base);
  if (insn->is_compressed)
    emit (out, insn->displacement, 1);
  emit_bytes (out, insn->bytes + insn->immediate_at,
              insn->bytes + insn->length);
}

/* Choose a register that INSN does not use as data.  No instruction with a
   memory operand uses rsi or rdi implicitly, and none with two register
   operands uses rbx.  */
static int
free_register (const struct x86_instruction *insn)
{
  if ((insn->reg & 7) != X86_RSI && insn->other != X86_RSI)
    return X86_RSI;
  if ((insn->reg & 7) != X86_RDI && insn->other != X86_RDI)
    return X86_RDI;
  return X86_RBX;
}

/* Whether INSN moves, compares or computes with the stack pointer.  */
static bool
has_rsp_as_data (const struct x86_instruction *insn)
{
  uint8_t op = insn->opcode;
  return x86_is_one_byte (insn) && insn->reg == X86_RSP && insn->is_wide
         && op & 1 && (op < 0x40 || (op >= 0x85 && op <= 0x8b));
}

static void
emit_operand_body (struct writer *out, const struct x86_instruction *insn)
{
  int scratch = free_register (insn);
  emit_borrow (out, scratch);
  emit_address (out, insn, scratch);
  emit_strip (out, scratch);
  if (!has_rsp_as_data (insn))
    {
      emit_rebased_copy (out, insn, insn->reg, scratch);
      emit_give_back (out, scratch);
      emit_leave_frame (out);
      return;
    }

  /* The stack pointer has moved, so rdi stands in for it.  */
  emit_borrow (out, X86_RDI);
  emit_on_frame (out, REX_W, OP_LEA, X86_RDI, STUB_FRAME_SIZE);
  emit_rebased_copy (out, insn, X86_RDI, scratch);
  emit_on_frame (out, REX_W, OP_STORE, X86_RDI, 8 * X86_RSP);
  emit_strip_slot (out, 8 * X86_RSP);
  emit_give_back (out, X86_RDI);
  emit_give_back (out, scratch);
  emit_give_back (out, X86_RSP);
}

static void
emit_implicit_body (struct writer *out, const struct x86_instruction *insn)
{
  int first = insn->uses_rsi ? X86_RSI : X86_RDI;
  int last = insn->uses_rdi ? X86_RDI : X86_RSI;
  for (int reg = first; reg <= last; reg++)
    {
      emit_borrow (out, reg);
      emit_strip (out, reg);
    }
  emit_unchanged_copy (out, insn);
  for (int reg = first; reg <= last; reg++)
    emit_retag (out, reg);
  emit_leave_frame (out);
}

/* Move the whole of INSN's index register to or from OFFSET in the frame,
   by vmovdqu or vmovdqu64.  */
static void
emit_index_move (struct writer *out, const struct x86_instruction *insn,
                 uint8_t opcode, int32_t offset)
{
  unsigned inverted_r = insn->index & 8 ? 0 : 0x80;
  unsigned inverted_high_r = insn->index & 16 ? 0 : 0x10;
  if (insn->encoding == X86_EVEX)
    emit (out, 0x48fe6162 | (inverted_r | inverted_high_r) << 8, 4);
  else
    emit (out, 0x7ec5 | inverted_r << 8, 2);
  emit (out, opcode, 1);
  emit_frame_operand (out, insn->index, offset);
}

static void
emit_lanes_body (struct writer *out, const struct x86_instruction *insn)
{
  emit_index_move (out, insn, OP_VECTOR_STORE, SAVED_VECTOR);
  emit_index_move (out, insn, OP_VECTOR_STORE, TEMPORARY);
  for (unsigned lane = 0; lane < insn->vector_size; lane += 8)
    emit_strip_slot (out, TEMPORARY + lane);
  emit_index_move (out, insn, OP_VECTOR_LOAD, TEMPORARY);
  emit_unchanged_copy (out, insn);
  emit_index_move (out, insn, OP_VECTOR_LOAD, SAVED_VECTOR);
  emit_leave_frame (out);
}

void
ptsan_write_stub (struct stub *stub, const struct x86_instruction *insn,
                  enum stub_kind kind)
{
  *stub = (struct stub){ .pc = insn->bytes,
                         .length = insn->length,
                         .kind = kind };
  struct writer out = { stub, stub->original };
  emit_bytes (&out, insn->bytes, insn->bytes + insn->length);

  out.at = stub->code;
  emit_on_frame (&out, REX_W, OP_LEA, X86_RSP, -STUB_FRAME_SIZE);
  if (kind == STUB_OPERAND)
    emit_operand_body (&out, insn);
  else if (kind == STUB_IMPLICIT)
    emit_implicit_body (&out, insn);
  else
    emit_lanes_body (&out, insn);

  /* jmp *0(%rip), and the address that it reads.  */
  emit (&out, 0x25ff, 6);
  emit (&out, (uintptr_t)(insn->bytes + insn->length), 8);
}
