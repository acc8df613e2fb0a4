/* Decode x86-64 instructions that address memory.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_FAULT_X86_64_DECODE_H
#define PTSAN_FAULT_X86_64_DECODE_H

#include <stdbool.h>
#include <stdint.h>

#define X86_MAX_LENGTH 15

/* General registers, as instructions number them.  */
enum x86_register
{
  X86_NO_REGISTER = -1,
  X86_RAX,
  X86_RCX,
  X86_RDX,
  X86_RBX,
  X86_RSP,
  X86_RBP,
  X86_RSI,
  X86_RDI
};

enum x86_encoding
{
  X86_LEGACY,
  X86_VEX,
  X86_EVEX
};

enum x86_map
{
  X86_MAP_ONE_BYTE = 0,
  X86_MAP_0F = 1,
  X86_MAP_0F38 = 2,
  X86_MAP_0F3A = 3
};

/* How an instruction names its memory.  */
enum x86_addressing
{
  X86_IN_REGISTER, /* It does not: the operand is the register BASE.  */
  X86_BY_REGISTERS,
  X86_BY_VECTOR, /* INDEX is a vector register: a gather or scatter.  */
  X86_BY_PC,
  X86_IMPLICIT /* Through rsi, rdi or both.  */
};

struct x86_instruction
{
  const uint8_t *bytes;
  unsigned length;

  enum x86_encoding encoding;
  unsigned map;
  uint8_t opcode;
  uint8_t repeat; /* 0xf2 or 0xf3, as a prefix or implied; or zero.  */
  bool is_wide;   /* The W bit.  */
  bool is_short;  /* 0x66, as a prefix or implied.  */
  bool is_masked; /* By an opmask register.  */
  unsigned vector_size;
  int reg;   /* The register field, with four bits at most.  */
  int other; /* The further register that VEX and EVEX name.  */

  enum x86_addressing addressing;
  int base, index;
  unsigned scale_shift;
  int32_t displacement;
  bool is_compressed; /* DISPLACEMENT counts operands, not bytes.  */
  bool uses_rsi, uses_rdi;

  /* Positions in BYTES.  The first is that of the byte with the X and B
     bits, or -1.  */
  int extension_at;
  unsigned modrm_at, immediate_at;
};

/* What an instruction does to its memory operand.  */
struct x86_access
{
  unsigned size; /* Zero if not known for certain.  */
  bool is_write;
};

/* Decode the instruction at BYTES, reading nothing beyond it.  Return false
   if it has neither a ModRM byte nor implicit addresses, or if its address
   is cut to 32 bits or relative to a segment.  */
bool ptsan_x86_decode (const uint8_t *bytes, struct x86_instruction *insn);

struct x86_access ptsan_x86_access (const struct x86_instruction *insn);

static inline bool
x86_is_one_byte (const struct x86_instruction *insn)
{
  return insn->encoding == X86_LEGACY && insn->map == X86_MAP_ONE_BYTE;
}

#endif /* PTSAN_FAULT_X86_64_DECODE_H */
