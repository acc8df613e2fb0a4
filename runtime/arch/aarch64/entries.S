/* Exported functions that carry the entry mark, or must keep their caller.
   SPDX-License-Identifier: MIT

   Each jumps to C code, which thus sees the caller's return address.  */

#include "asm.h"

	.macro marked name, target
	begin \name
	.inst PTSAN_AARCH64_ENTRY_MARK
	b \target
	finish \name
	.endm

/* With RTLD_DEFAULT or RTLD_NEXT, 0 and -1, dlsym must see the real caller.  */
	begin __ptsan_dlsym
	and x1, x1, PTSAN_ADDRESS_MASK
	add x16, x0, 1
	cmp x16, 1
	b.ls 1f
	b ptsan_find_symbol
1:	b dlsym
	finish __ptsan_dlsym

#include "entries.def"
