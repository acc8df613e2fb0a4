/* The check service: its records, its registers and its reports.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan
// target: x86_64

#include "runtime.h"

/* Two accesses to a pointer: a read of 4 bytes at -4, on line 7 of inner,
   which is inlined at line 30 of outer, and a write of 8 at +200, on line 8.
 */
__asm__(".pushsection .rodata\n"
        "1: .string \"made-up.c\"\n"
        "2: .string \"inner\"\n"
        "3: .string \"outer\"\n"
        "4: .byte . - 3b, . - 1b, 20\n"
        "5: .byte . - 2b, . - 1b, 9\n"
        "6: .byte . - 4b, 0\n"
        "7: .byte . - 5b, . - 6b, 10\n"
        "site: .byte 2 << 5 | 16; .sleb128 -4; .byte . - 7b; .sleb128 -2\n"
        ".byte 3 << 5 | 8; .sleb128 200; .byte 0; .sleb128 -1\n"
        ".popsection");

/* The call is out of line, without unwind information, as the plugin's are. */
__attribute__ ((noipa)) static void
check (const void *pointer)
{
  register uint64_t r8 __asm__("r8") = 8, r11 __asm__("r11") = 11;
  uint64_t rax = 1, rcx = 2, rdx = 3, rsi = 4;
  double xmm = 2.5;
  __asm__ volatile("jmp 1f; 2:\n"
                   ".pushsection .text.unlikely\n"
                   "1: push %7; call 3f; %{disp32%} jmp 2b; .uleb128 300\n"
                   "3: jmp *__ptsan_check1@GOTPCREL(%%rip)\n"
                   ".long site - 300 - .\n"
                   ".popsection"
                   : "+a"(rax), "+c"(rcx), "+d"(rdx), "+S"(rsi), "+r"(r8),
                     "+r"(r11), "+x"(xmm)
                   : "D"(pointer)
                   : "cc", "memory");
  REQUIRE (rax == 1 && rcx == 2 && rdx == 3 && rsi == 4 && r8 == 8 && r11 == 11
               && xmm == 2.5,
           "registers are preserved");
}

static void
pass (void)
{
  char plain[1];
  check ((char *)__ptsan_malloc (212) + 4);
  check (plain);
}

__attribute__ ((noipa)) static void
overflow (void)
{
  check ((char *)__ptsan_malloc (211) + 4);
  abort ();
}

static void
underflow (void)
{
  check ((char *)__ptsan_malloc (300) + 3);
}

static void
use_after_reuse (void)
{
  char *stale = __ptsan_malloc (300), *fresh;
  __ptsan_free (stale);
  while (ID (fresh = __ptsan_malloc (5000)) != ID (stale))
    __ptsan_free (fresh);
  check (stale + 8);
}

static void
free_twice (void)
{
  void *block = __ptsan_malloc (1);
  free (ptsan_strip (block));
  __ptsan_free (block);
}

static void
go_on (void)
{
  static const uint8_t mode = PTSAN_MODE_RECOVER;
  PTSAN_REGISTER_MODULE (
      &(struct ptsan_module){ .modes = &mode, .modes_end = &mode + 1 });
  char *block = __ptsan_malloc (1);
  for (int i = 0; i < 3; i++)
    check (block);
}

int
main (void)
{
  REQUIRE (!*stderr_of (pass, 0), "good accesses are silent");

  const char *text = stderr_of (overflow, 1);
  REQUIRE_TEXT (text, "ERROR: PointerTagSanitizer: heap-buffer-overflow on");
  REQUIRE_TEXT (text, "\nWRITE of size 8, ending 1 byte after the 211-byte");
  REQUIRE_TEXT (text, " in inner made-up.c:8\n    #1 ");
  REQUIRE_TEXT (text, " in outer made-up.c:30\n    #2 ");
  REQUIRE_TEXT (strstr (text, "#2"), " in overflow ");
  REQUIRE_TEXT (text, " in main ");
  REQUIRE_TEXT (text, "\nallocated by:\n    #0 ");
  REQUIRE_TEXT (text, "heap-buffer-overflow made-up.c:8 in inner\n");

  REQUIRE_TEXT (stderr_of (underflow, 1), "READ of size 4, 1 byte before the");
  text = stderr_of (use_after_reuse, 1);
  REQUIRE_TEXT (text, "heap-use-after-free");
  REQUIRE_TEXT (text, "4 bytes inside the 300-byte freed heap object");
  REQUIRE_TEXT (stderr_of (free_twice, 1), "double-free");

  unsigned reports = 0;
  for (text = stderr_of (go_on, 0); (text = strstr (text, "ERROR")); text++)
    reports++;
  REQUIRE (reports == 2, "%u reports for two bad accesses", reports);
  return 0;
}
