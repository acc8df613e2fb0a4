/* Decode x86-64 instructions that address memory.
   SPDX-License-Identifier: MIT

   An instruction is: prefixes, REX or VEX or EVEX, opcode, ModRM, SIB,
   displacement, immediate.  Only its shape and its address matter here, so
   that instructions newer than this file are decoded too.  */

#include "decode.h"

/* The register extensions, as they lie in a REX prefix.  */
enum
{
  EXTEND_BASE = 1,
  EXTEND_INDEX = 2,
  EXTEND_REG = 4,
  REX_WIDE = 8,
  EXTEND_VECTOR_INDEX = 16
};

static bool
in_range (unsigned value, unsigned first, unsigned last)
{
  return value >= first && value <= last;
}

static uint8_t
next_byte (struct x86_instruction *insn)
{
  return insn->bytes[insn->length++];
}

/* Read the legacy and REX prefixes, and store the latter's bits in
 *EXTENSIONS.  Return false if they change how addresses are formed.  */
static bool
read_prefixes (struct x86_instruction *insn, unsigned *extensions)
{
  for (; insn->length < X86_MAX_LENGTH; insn->length++)
    {
      uint8_t byte = insn->bytes[insn->length];
      bool is_rex = in_range (byte, 0x40, 0x4f);
      if (byte == 0x64 || byte == 0x65 || byte == 0x67)
        return false;
      if (byte == 0x66)
        insn->is_short = true;
      else if (byte == 0xf2 || byte == 0xf3)
        insn->repeat = byte;
      else if (!is_rex && byte != 0xf0 && (byte & 0xe7) != 0x26)
        return true;

      /* A REX prefix counts only if it comes last.  */
      *extensions = is_rex ? byte & 15 : 0;
      insn->extension_at = is_rex ? (int)insn->length : -1;
      insn->is_wide = *extensions & REX_WIDE;
    }
  return false;
}

/* Take in the byte of a VEX or EVEX prefix that has the vvvv and pp
   fields.  */
static void
take_vector_fields (struct x86_instruction *insn, uint8_t byte)
{
  static const uint8_t repeats[] = { 0, 0, 0xf3, 0xf2 };
  insn->other = ~byte >> 3 & 15;
  insn->is_short = (byte & 3) == 1;
  insn->repeat = repeats[byte & 3];
  insn->vector_size = byte & 4 ? 32 : 16;
}

/* Read the rest of the VEX or EVEX prefix that begins with FIRST, and return
   its register extensions.  */
static unsigned
read_vector_prefix (struct x86_instruction *insn, uint8_t first)
{
  insn->encoding = first == 0x62 ? X86_EVEX : X86_VEX;
  if (first == 0xc5)
    {
      uint8_t only = next_byte (insn);
      insn->map = X86_MAP_0F;
      take_vector_fields (insn, only);
      return only & 0x80 ? 0 : EXTEND_REG;
    }

  insn->extension_at = insn->length;
  uint8_t selector = next_byte (insn), fields = next_byte (insn);
  unsigned extensions = ~selector >> 5 & 7;
  insn->map = selector & (first == 0x62 ? 7 : 31);
  insn->is_wide = fields & 0x80;
  take_vector_fields (insn, fields);
  if (first == 0x62)
    {
      uint8_t modifiers = next_byte (insn);
      insn->vector_size = 16 << (modifiers >> 5 & 3);
      insn->is_masked = modifiers & 7;
      extensions |= modifiers & 8 ? 0 : EXTEND_VECTOR_INDEX;
    }
  return extensions;
}

/* Read the opcode with whatever selects its map, updating *EXTENSIONS.  */
static void
read_opcode (struct x86_instruction *insn, unsigned *extensions)
{
  uint8_t byte = next_byte (insn);
  if (byte == 0xc4 || byte == 0xc5 || byte == 0x62)
    {
      *extensions = read_vector_prefix (insn, byte);
      byte = next_byte (insn);
    }
  else if (byte == 0x0f)
    {
      insn->map = X86_MAP_0F;
      byte = next_byte (insn);
      if (byte == 0x38 || byte == 0x3a)
        {
          insn->map = byte == 0x38 ? X86_MAP_0F38 : X86_MAP_0F3A;
          byte = next_byte (insn);
        }
    }
  insn->opcode = byte;
}

static bool
has_modrm (const struct x86_instruction *insn)
{
  uint8_t op = insn->opcode;
  if (x86_is_one_byte (insn))
    return op < 0x40 ? (op & 7) < 4
                     : op == 0x63 || op == 0x69 || op == 0x6b
                           || in_range (op, 0x80, 0x8f) || (op & 0xfe) == 0xc0
                           || (op & 0xfe) == 0xc6 || in_range (op, 0xd0, 0xd3)
                           || in_range (op, 0xd8, 0xdf) || (op & 0xf6) == 0xf6;
  if (insn->map != X86_MAP_0F)
    return true;
  if (insn->encoding != X86_LEGACY)
    return op != 0x77;
  return !(in_range (op, 0x04, 0x0c) || op == 0x0e || in_range (op, 0x30, 0x37)
           || op == 0x77 || in_range (op, 0x80, 0x8f)
           || in_range (op, 0xa0, 0xa2) || in_range (op, 0xa8, 0xaa)
           || in_range (op, 0xc8, 0xcf));
}

static unsigned
immediate_size (const struct x86_instruction *insn)
{
  uint8_t op = insn->opcode;
  if (x86_is_one_byte (insn))
    {
      bool is_test = (insn->reg & 7) < 2;
      if (op == 0x69 || op == 0x81 || op == 0xc7 || (op == 0xf7 && is_test))
        return insn->is_short && !insn->is_wide ? 2 : 4;
      return op == 0x6b || op == 0x80 || op == 0x83 || op == 0xc0 || op == 0xc1
             || op == 0xc6 || (op == 0xf6 && is_test);
    }
  if (insn->map == X86_MAP_0F)
    return op == 0x0f || in_range (op, 0x70, 0x73) || op == 0xa4 || op == 0xac
           || op == 0xba || op == 0xc2 || in_range (op, 0xc4, 0xc6);
  return insn->map == X86_MAP_0F3A;
}

static bool
has_vector_index (const struct x86_instruction *insn)
{
  return insn->encoding != X86_LEGACY && insn->map == X86_MAP_0F38
         && (in_range (insn->opcode, 0x90, 0x93)
             || (insn->encoding == X86_EVEX
                 && in_range (insn->opcode, 0xa0, 0xa3)));
}

/* Read a SIB byte and return its base field.  */
static unsigned
read_sib (struct x86_instruction *insn, unsigned extensions)
{
  uint8_t sib = next_byte (insn);
  insn->scale_shift = sib >> 6;
  insn->index = (sib >> 3 & 7) | (extensions & EXTEND_INDEX ? 8 : 0);
  if (has_vector_index (insn))
    {
      insn->addressing = X86_BY_VECTOR;
      insn->index |= extensions & EXTEND_VECTOR_INDEX;
    }
  else if (insn->index == X86_RSP)
    insn->index = X86_NO_REGISTER;
  return sib & 7;
}

/* Read the ModRM byte and the address that follows it.  */
static void
read_operand (struct x86_instruction *insn, unsigned extensions)
{
  insn->modrm_at = insn->length;
  uint8_t modrm = next_byte (insn);
  unsigned mod = modrm >> 6, base = modrm & 7;
  insn->reg = (modrm >> 3 & 7) | (extensions & EXTEND_REG ? 8 : 0);
  insn->addressing = mod == 3 ? X86_IN_REGISTER : X86_BY_REGISTERS;
  if (mod != 3 && base == X86_RSP)
    base = read_sib (insn, extensions);
  else if (mod == 0 && base == X86_RBP)
    insn->addressing = X86_BY_PC;

  bool has_base = mod != 0 || base != X86_RBP;
  if (has_base)
    insn->base = base | (extensions & EXTEND_BASE ? 8 : 0);
  if (mod == 1)
    {
      insn->displacement = (int8_t)next_byte (insn);
      insn->is_compressed = insn->encoding == X86_EVEX;
    }
  else if (mod == 2 || !has_base)
    {
      uint32_t value = 0;
      for (unsigned shift = 0; shift < 32; shift += 8)
        value |= (uint32_t)next_byte (insn) << shift;
      insn->displacement = value;
    }
}

/* Note the registers that a string instruction or maskmov addresses
   through.  */
static void
find_implicit_addresses (struct x86_instruction *insn)
{
  if (x86_is_one_byte (insn))
    {
      uint8_t pair = insn->opcode & 0xfe;
      bool both = pair == 0xa4 || pair == 0xa6;
      insn->uses_rsi = both || pair == 0xac;
      insn->uses_rdi = both || pair == 0xaa || pair == 0xae;
    }
  else
    insn->uses_rdi = insn->map == X86_MAP_0F && insn->opcode == 0xf7;
}

bool
ptsan_x86_decode (const uint8_t *bytes, struct x86_instruction *insn)
{
  *insn = (struct x86_instruction){ .bytes = bytes,
                                    .vector_size = 16,
                                    .reg = X86_NO_REGISTER,
                                    .other = X86_NO_REGISTER,
                                    .base = X86_NO_REGISTER,
                                    .index = X86_NO_REGISTER,
                                    .extension_at = -1 };
  unsigned extensions = 0;
  if (!read_prefixes (insn, &extensions))
    return false;
  read_opcode (insn, &extensions);
  find_implicit_addresses (insn);

  bool is_implicit = insn->uses_rsi || insn->uses_rdi;
  if (has_modrm (insn))
    read_operand (insn, extensions);
  else if (!is_implicit)
    return false;
  if (is_implicit)
    insn->addressing = X86_IMPLICIT;

  insn->immediate_at = insn->length;
  insn->length += immediate_size (insn);
  return insn->length <= X86_MAX_LENGTH;
}

/* The size of a general-register operand, which is one byte if NARROW.  */
static unsigned
operand_size (const struct x86_instruction *insn, bool narrow)
{
  return narrow ? 1 : insn->is_wide ? 8 : insn->is_short ? 2 : 4;
}

static struct x86_access
one_byte_access (const struct x86_instruction *insn)
{
  uint8_t op = insn->opcode;
  unsigned size = operand_size (insn, !(op & 1));
  unsigned variant = insn->reg & 7;

  if (op < 0x40) /* Arithmetic, where 0x38 and up compare.  */
    return (struct x86_access){ size, !(op & 2) && op < 0x38 };
  if (op == 0x63) /* movslq  */
    return (struct x86_access){ 4, false };
  if (in_range (op, 0x80, 0x83)) /* Arithmetic with an immediate.  */
    return (struct x86_access){ size, variant != 7 };
  if (in_range (op, 0x84, 0x8b)) /* test, xchg, mov  */
    return (struct x86_access){ size, in_range (op, 0x86, 0x89) };
  if (in_range (op, 0xa4, 0xaf)) /* Strings, where movs and stos write.  */
    return (struct x86_access){ size, op < 0xa6 || (op & 0xfe) == 0xaa };
  if (in_range (op, 0xc0, 0xd3)) /* Shifts, and mov of an immediate.  */
    return (struct x86_access){ size, true };
  if (op == 0xf6 || op == 0xf7) /* Only not and neg write.  */
    return (struct x86_access){ size, variant == 2 || variant == 3 };
  if (op >= 0xfe) /* inc, dec; then call, jmp, push  */
    return (struct x86_access){ variant < 2 ? size : 8, variant < 2 };
  if (op == 0x8f) /* pop  */
    return (struct x86_access){ 8, true };
  return (struct x86_access){ 0, false };
}

/* The size of the vector or scalar store in the 0F map, or zero.  */
static unsigned
vector_store_size (const struct x86_instruction *insn)
{
  bool is_mmx
      = insn->encoding == X86_LEGACY && !insn->is_short && !insn->repeat;
  switch (insn->opcode)
    {
    case 0x11: /* movups, movss, movsd  */
    case 0x29: /* movaps  */
    case 0x2b: /* movntps  */
      return !insn->repeat ? insn->vector_size : insn->repeat == 0xf3 ? 4 : 8;
    case 0x7f: /* movdqu, movdqa  */
    case 0xe7: /* movntdq  */
      return is_mmx ? 8 : insn->vector_size;
    case 0xd6: /* movq  */
      return 8;
    default:
      return 0;
    }
}

struct x86_access
ptsan_x86_access (const struct x86_instruction *insn)
{
  uint8_t op = insn->opcode;
  if (x86_is_one_byte (insn))
    return one_byte_access (insn);
  if (insn->map != X86_MAP_0F)
    return (struct x86_access){ 0, false };

  unsigned stored = vector_store_size (insn);
  if (stored)
    return (struct x86_access){ insn->is_masked ? 0 : stored, true };
  if (insn->encoding == X86_LEGACY && (op & 0xf6) == 0xb6) /* movzx, movsx  */
    return (struct x86_access){ op & 1 ? 2 : 1, false };
  if (insn->encoding == X86_LEGACY
      && ((op & 0xfe) == 0xb0 || (op & 0xfe) == 0xc0)) /* cmpxchg, xadd  */
    return (struct x86_access){ operand_size (insn, !(op & 1)), true };
  return (struct x86_access){ 0, false };
}
