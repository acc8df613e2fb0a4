/* What an AArch64 instruction does to memory.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_FAULT_AARCH64_DECODE_H
#define PTSAN_FAULT_AARCH64_DECODE_H

#include <stdbool.h>
#include <stdint.h>

/* As a base this is the stack pointer, and elsewhere zero.  */
#define AARCH64_NO_REGISTER 31

struct aarch64_access
{
  uint8_t base;
  uint8_t index;  /* A whole register that is added, unscaled.  */
  uint8_t source; /* The second address of a block copy.  */
  int64_t offset; /* From the sum of those to the first byte.  */
  unsigned size;  /* Zero for a vector read, or if it is not known.  */
  bool is_write;
  /* Whether it is part of a sequence that a signal would spoil.  */
  bool in_sequence;
  uint32_t loaded; /* Bit R is set if general register R gets data.  */
};

/* Describe INSN, given the general REGISTERS, or return false if it takes no
   address from them.  */
bool ptsan_aarch64_decode (uint32_t insn, const uint64_t *registers,
                           struct aarch64_access *access);

#endif /* PTSAN_FAULT_AARCH64_DECODE_H */
