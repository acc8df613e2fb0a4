/* What an AArch64 instruction does to memory.
   SPDX-License-Identifier: MIT  */

#include "decode.h"

#define FIELD(low, width) (insn >> (low) & ((1u << (width)) - 1))
#define SIGNED_FIELD(low, width)                                              \
  ((int32_t)(insn << (32 - (low) - (width))) >> (32 - (width)))

/* The fields that most loads and stores share.  */
#define RT FIELD (0, 5)
#define RN FIELD (5, 5)
#define RT2 FIELD (10, 5)
#define RM FIELD (16, 5)
#define IS_LOAD FIELD (22, 1)
#define IS_VECTOR FIELD (26, 1)
#define SIZE_SHIFT FIELD (30, 2)

/* Exclusive and ordered accesses, and compare-and-swap.  */
static void
decode_ordered (uint32_t insn, struct aarch64_access *access)
{
  bool is_ordered = FIELD (23, 1), is_pair = !is_ordered && FIELD (21, 1);
  bool swaps = FIELD (21, 1) && (is_ordered || SIZE_SHIFT < 2);
  access->size = is_pair ? 8 << (SIZE_SHIFT & 1) : 1 << SIZE_SHIFT;
  access->is_write = swaps || !IS_LOAD;
  access->in_sequence = !is_ordered && !swaps;
  if (swaps)
    access->loaded = (is_pair ? 3u : 1u) << RM;
  else if (IS_LOAD)
    access->loaded = 1u << RT;
}

/* String functions read pairs as they do vectors.  */
static void
decode_pair (uint32_t insn, struct aarch64_access *access)
{
  int size = IS_VECTOR ? 4 << SIZE_SHIFT : 4 << SIZE_SHIFT / 2;
  bool adds_afterwards = FIELD (23, 2) == 1;
  access->offset = adds_afterwards ? 0 : SIGNED_FIELD (15, 7) * size;
  access->is_write = !IS_LOAD;
  access->size = IS_LOAD ? 0 : 2 * size;
  if (IS_LOAD && !IS_VECTOR)
    access->loaded = 1u << RT | 1u << RT2;
}

static void
decode_index (uint32_t insn, const uint64_t *registers, unsigned size,
              struct aarch64_access *access)
{
  bool is_scaled = FIELD (12, 1) && size > 1, is_whole = FIELD (13, 1);
  uint64_t value = RM == AARCH64_NO_REGISTER ? 0 : registers[RM];
  if (is_whole && !is_scaled)
    access->index = RM;
  else
    {
      if (!is_whole)
        value = FIELD (15, 1) ? (uint64_t)(int32_t)value : (uint32_t)value;
      access->offset = value * (is_scaled ? size : 1);
    }
}

/* A load or store of one register, or an atomic operation.  */
static void
decode_single (uint32_t insn, const uint64_t *registers,
               struct aarch64_access *access)
{
  unsigned size = IS_VECTOR && FIELD (23, 1) ? 16 : 1 << SIZE_SHIFT;
  bool loads = IS_VECTOR ? IS_LOAD : FIELD (22, 2);
  bool is_ordered = !FIELD (29, 1);
  access->is_write = !loads;
  if (FIELD (24, 1) && !is_ordered)
    access->offset = FIELD (10, 12) * size;
  else if (!FIELD (21, 1))
    access->offset = FIELD (10, 2) == 1 ? 0 : SIGNED_FIELD (12, 9);
  else if (FIELD (10, 2) == 2)
    decode_index (insn, registers, size, access);
  else
    {
      const unsigned ldapr = 0xc;
      loads = true;
      access->is_write = FIELD (10, 2) == 0 && FIELD (12, 4) != ldapr;
    }
  access->size = IS_VECTOR && loads ? 0 : size;
  if (loads && !IS_VECTOR)
    access->loaded = 1u << RT;
}

bool
ptsan_aarch64_decode (uint32_t insn, const uint64_t *registers,
                      struct aarch64_access *access)
{
  *access = (struct aarch64_access){ .base = RN,
                                     .index = AARCH64_NO_REGISTER,
                                     .source = AARCH64_NO_REGISTER };
  if ((insn & 0x3f000000) == 0x08000000)
    decode_ordered (insn, access);
  else if ((insn & 0x3a000000) == 0x28000000)
    decode_pair (insn, access);
  else if ((insn & 0x3a000000) == 0x38000000
           || (insn & 0x3f200c00) == 0x19000000)
    decode_single (insn, registers, access);
  else if ((insn & 0xbe000000) == 0x0c000000) /* NEON structures.  */
    access->is_write = !IS_LOAD;
  else if ((insn & 0x9e000000) == 0x84000000) /* SVE.  */
    access->is_write = FIELD (29, 2) == 3;
  else if ((insn & 0xfffff000) == 0xd50b7000) /* Caches, as in "dc zva".  */
    access->base = RT;
  else if ((insn & 0x3b200c00) == 0x19000400) /* Block copies and fills.  */
    {
      access->base = RT;
      if (FIELD (22, 2) != 3)
        access->source = RM;
      access->is_write = access->in_sequence = true;
    }
  else
    return false;
  return true;
}
