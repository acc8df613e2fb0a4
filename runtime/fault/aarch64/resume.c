/* Resume an AArch64 instruction that followed a tagged pointer.
   SPDX-License-Identifier: MIT

   The access is checked, the ID is taken off its register, and the thread goes
   on at a copy of the instruction.  No register is free for a jump back, so
   the copy is followed by a branch into memory that cannot be executed.  At
   that second fault the register gets its ID again.  */

#include <stdatomic.h>
#include <sys/mman.h>

#include "../../table.h"
#include "../internal.h"
#include "decode.h"

/* The size of the stubs, and of the trap after them: a whole number of pages
   on any kernel.  */
#define AREA_SIZE 0x10000
#define STUB_COUNT (AREA_SIZE / 8)
#define BRANCH_TO_TRAP (0x14000000 | AREA_SIZE / 4)

/* A hash table of stubs, each an instruction and the branch.  */
static _Atomic uint64_t *_Atomic stubs;

/* An instruction whose copy is running.  */
struct detour
{
  uint64_t pc, id_bits;
  uint8_t stripped; /* The register.  */
  bool overwrites;  /* Whether the instruction loads into it.  */
};

/* Signal handlers nest them.  One that is left by longjmp is forgotten when
   the ring comes round.  */
#define DETOUR_COUNT 4
static _Thread_local struct detour detours[DETOUR_COUNT];
static _Thread_local unsigned depth;

const void *
ptsan_context_pc (const ucontext_t *context)
{
  return (const void *)context->uc_mcontext.pc;
}

void
ptsan_set_context_pc (ucontext_t *context, const void *pc)
{
  context->uc_mcontext.pc = (uintptr_t)pc;
}

static uint64_t *
registers_in (ucontext_t *context)
{
  return (uint64_t *)context->uc_mcontext.regs;
}

static uint64_t
value_of (ucontext_t *context, unsigned number)
{
  return number == AARCH64_NO_REGISTER ? 0 : registers_in (context)[number];
}

/* Say whether there is memory for stubs.  It needs no new address space, which
   the program may have used up.  */
static bool
map_stubs (void)
{
  static char reserve[3 * AREA_SIZE] PTSAN_BULKY;
  char *area = (char *)(((uintptr_t)reserve + AREA_SIZE - 1) & -AREA_SIZE);
  if (!stubs && mprotect (area + AREA_SIZE, AREA_SIZE, PROT_NONE) == 0
      && mprotect (area, AREA_SIZE, PROT_READ | PROT_WRITE | PROT_EXEC) == 0)
    stubs = (void *)area;
  return stubs;
}

/* Return the stub for INSN, or null.  */
static const void *
stub_for (uint32_t insn)
{
  if (!map_stubs ())
    return NULL;
  uint64_t code = (uint64_t)BRANCH_TO_TRAP << 32 | insn;
  unsigned start = insn * 0x9e3779b1u >> 16;
  for (unsigned i = 0; i < STUB_COUNT; i++)
    {
      _Atomic uint64_t *stub = &stubs[(start + i) % STUB_COUNT];
      uint64_t found = *stub;
      if ((!found && atomic_compare_exchange_strong (stub, &found, code))
          || found == code)
        {
          /* The thread that wrote it may not have done this yet.  */
          __builtin___clear_cache ((char *)stub, (char *)(stub + 1));
          return (const void *)stub;
        }
    }
  return NULL;
}

static bool
begin_detour (ucontext_t *context, uint32_t insn, unsigned tagged,
              uint64_t id_bits, bool overwrites)
{
  const void *stub = stub_for (insn);
  if (!stub)
    return false;
  uint64_t *place = &registers_in (context)[tagged];
  struct detour *detour = &detours[depth++ % DETOUR_COUNT];
  atomic_signal_fence (memory_order_seq_cst);
  *detour = (struct detour){ context->uc_mcontext.pc, id_bits, tagged,
                             overwrites };
  *place -= id_bits;
  ptsan_set_context_pc (context, stub);
  return true;
}

/* Go back to the program: to the next instruction if the copy is DONE, and
   else to the original, as if that had faulted.  */
static void
end_detour (ucontext_t *context, bool done)
{
  struct detour detour = detours[(depth - 1) % DETOUR_COUNT];
  atomic_signal_fence (memory_order_seq_cst);
  depth--;
  if (!done || !detour.overwrites)
    registers_in (context)[detour.stripped] += detour.id_bits;
  context->uc_mcontext.pc = detour.pc + (done ? 4 : 0);
}

static bool
resume_instruction (const uint32_t *pc, ucontext_t *context)
{
  uint64_t *registers = registers_in (context);
  struct aarch64_access access;
  if (!ptsan_aarch64_decode (*pc, registers, &access))
    return false;
  if (access.source != AARCH64_NO_REGISTER
      && ptsan_strip_for_good (&registers[access.source]))
    return true;

  uint64_t base = access.base == AARCH64_NO_REGISTER ? context->uc_mcontext.sp
                                                     : registers[access.base];
  uint64_t address = base + value_of (context, access.index) + access.offset;
  unsigned tagged = ptsan_id_of (base) == ptsan_id_of (address) ? access.base
                                                                : access.index;
  uint64_t origin = value_of (context, tagged);
  /* The ID may also be in the difference of two pointers.  */
  if (tagged == AARCH64_NO_REGISTER || !ptsan_id_of (address)
      || !(ptsan_is_ours (address)
           || (ptsan_id_of (origin) == ptsan_id_of (address)
               && ptsan_is_ours (origin))))
    return false;

  ptsan_check_faulted_access (address, access.size, access.is_write, pc);
  if (access.in_sequence)
    return ptsan_strip_for_good (&registers[tagged]);
  return begin_detour (context, *pc, tagged, address & ~PTSAN_ADDRESS_MASK,
                       access.loaded >> tagged & 1);
}

/* qemu-user 7.2 reports the fault of a "dc zva" at an instruction that
   ran shortly before, with the registers as they are at the fault.  If CONTEXT
   is at one that cannot fault, move it to the nearest "dc zva" whose register
   is tagged.  */
static void
find_block_zeroing (ucontext_t *context)
{
  const int reach = 32;
  const uint32_t dc_zva = 0xd50b7420, register_bits = 31;
  const uint32_t *pc = ptsan_context_pc (context);
  struct aarch64_access access;
  if (ptsan_aarch64_decode (*pc, registers_in (context), &access))
    return;
  for (int step = 2; step < 2 * reach; step++)
    {
      const uint32_t *near = step % 2 ? pc - step / 2 : pc + step / 2;
      if (ptsan_can_read (near) && (*near & ~register_bits) == dc_zva
          && ptsan_is_ours (value_of (context, *near & register_bits)))
        {
          ptsan_set_context_pc (context, near);
          return;
        }
    }
}

static bool
resume (const siginfo_t *info, ucontext_t *context)
{
  /* Hand-written code may switch to a stack or to code that has an ID.  A
     branch loses the ID's top byte, so only the address can vouch for it.  */
  uint64_t pc = context->uc_mcontext.pc;
  if (ptsan_id_of (pc))
    {
      if (!ptsan_granule_is_known (ptsan_address_of (pc)))
        return false;
      context->uc_mcontext.pc = ptsan_address_of (pc);
      return true;
    }
  if (ptsan_strip_for_good ((uint64_t *)&context->uc_mcontext.sp))
    return true;
  if ((uintptr_t)info->si_addr == pc)
    return false;
  find_block_zeroing (context);
  return resume_instruction (ptsan_context_pc (context), context);
}

bool
ptsan_resume_access (const siginfo_t *info, ucontext_t *context)
{
  const void *pc = ptsan_context_pc (context);
  uintptr_t offset = (uintptr_t)pc - (uintptr_t)stubs;
  if (stubs && offset < 2 * AREA_SIZE)
    {
      end_detour (context, offset >= AREA_SIZE);
      return offset >= AREA_SIZE;
    }
  if (!resume (info, context))
    return false;
  ptsan_count_fault (pc);
  return true;
}
