/* Stubs that run one instruction with its address stripped.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_FAULT_X86_64_STUB_H
#define PTSAN_FAULT_X86_64_STUB_H

#include "decode.h"

/* Where the ID is that the stub removes.  */
enum stub_kind
{
  STUB_OPERAND,  /* In the sum of the general registers.  */
  STUB_IMPLICIT, /* In rsi and rdi.  */
  STUB_LANES     /* In each 64-bit element of the vector index.  */
};

/* A stub lowers the stack pointer by this much, which spares the red zone,
   and saves register R at 8 * R bytes above it.  */
#define STUB_FRAME_SIZE 320

/* A stub never changes once it is made, so any number of threads and nested
   handlers can be in it.  */
struct stub
{
  struct stub *next; /* In its bucket of the cache.  */
  const uint8_t *pc; /* Where the instruction is.  */
  uint8_t original[X86_MAX_LENGTH];
  uint8_t length;
  uint8_t kind;
  uint8_t borrowed; /* Bit R is set if register R is saved in the frame.  */
  uint8_t copy_at;  /* Where the instruction's copy is in CODE.  */
  uint8_t code[221];
};

/* Write into STUB the code of this KIND for INSN.  */
void ptsan_write_stub (struct stub *stub, const struct x86_instruction *insn,
                       enum stub_kind kind);

/* Return the executable stub of this KIND for INSN, or null if the system
   refuses memory for it.  */
const struct stub *ptsan_stub_for (const struct x86_instruction *insn,
                                   enum stub_kind kind);

/* Return the stub that the address PC lies in, or null.  */
const struct stub *ptsan_stub_at (uintptr_t pc);

#endif /* PTSAN_FAULT_X86_64_STUB_H */
