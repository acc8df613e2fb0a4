/* Telling checked callees from unchecked ones, through stubs too.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan
// target: x86_64

#include "runtime.h"

/* These are only looked at, never called.  */
extern const char marked[], marked_after_endbr[], unmarked[], stub[],
    stub_with_prefixes[], lazy_stub[];
extern const void *lazy_slot;

__asm__(".pushsection .text\n"
        "marked_after_endbr: endbr64\n"
        "marked: nopl 0x50(%rax)\n"
        "unmarked: nopl 0x51(%rax)\n"
        "stub: jmp *1f(%rip)\n"
        "stub_with_prefixes: endbr64; .byte 0xf2; jmp *1f(%rip)\n"
        "lazy_stub: jmp *lazy_slot(%rip)\n"
        "2: .byte 0x68, 0, 0, 0, 0, 0xe9, 0, 0, 0, 0\n"
        ".data\n"
        "1: .quad marked\n"
        "lazy_slot: .quad 2b\n"
        ".popsection");

static uint8_t state;

/* Whether a direct call to CALLEE, whose cache is STATE, keeps a block's ID.
 */
static bool
keeps_id (const void *callee)
{
  uint64_t block = (uint64_t)__ptsan_malloc (1), first = block, second = -1;
  __asm__ volatile("push %0; push %1; push %3\n"
                   "call *__ptsan_leave2@GOTPCREL(%%rip)\n"
                   "nopl %2; pop %1; pop %0"
                   : "+r"(first), "+r"(second), "+m"(state)
                   : "r"(callee)
                   : "cc", "memory");
  REQUIRE (second == (uint64_t)-1, "an integer stays whole");
  REQUIRE (first == block || first == PLAIN (block), "%#lx", first);
  return first == block;
}

static void
check (const void *callee, bool checked)
{
  state = PTSAN_CALLEE_UNKNOWN;
  REQUIRE (keeps_id (callee) == checked, "the first call to %p", callee);
  REQUIRE (state == (checked ? PTSAN_CALLEE_CHECKED : PTSAN_CALLEE_UNCHECKED),
           "the cache of %p", callee);
  REQUIRE (keeps_id (callee) == checked, "the second call to %p", callee);
}

int
main (void)
{
  check (marked, true);
  check (marked_after_endbr, true);
  check (stub, true);
  check (stub_with_prefixes, true);
  check (free, true);
  check (unmarked, false);
  check (getpid, false);

  state = PTSAN_CALLEE_UNKNOWN;
  REQUIRE (!keeps_id (lazy_stub), "a stub that is not bound");
  lazy_slot = marked;
  REQUIRE (keeps_id (lazy_stub), "the same stub, once bound");
  return 0;
}
