/* Exported functions that carry the entry mark, or must keep their caller.
   SPDX-License-Identifier: MIT

   Each jumps to C code, which thus sees the caller's return address.  */

#include "asm.h"

	.macro marked name, target
	begin \name
	.long PTSAN_X86_ENTRY_MARK
	jmp \target
	finish \name
	.endm

/* With RTLD_DEFAULT or RTLD_NEXT, 0 and -1, dlsym must see the real caller.  */
	begin __ptsan_dlsym
	shl $64 - PTSAN_ID_SHIFT, %rsi
	shr $64 - PTSAN_ID_SHIFT, %rsi
	lea 1(%rdi), %rax
	cmp $1, %rax
	ja ptsan_find_symbol
	jmp *dlsym@GOTPCREL(%rip)
	finish __ptsan_dlsym

#include "entries.def"
