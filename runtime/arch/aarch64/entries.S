/* Exported functions that carry the entry mark.
   SPDX-License-Identifier: MIT

   Each jumps to C code, which thus sees the caller's return address.  */

#include "asm.h"

	.macro marked name, target
	begin \name
	.inst PTSAN_AARCH64_ENTRY_MARK
	b \target
	finish \name
	.endm

#define PTSAN_API(name) marked __ptsan_##name, ptsan_api_##name
#ifdef PTSAN_STATIC
#define PTSAN_INTERPOSED(name)
#else
#define PTSAN_INTERPOSED(name) marked name, ptsan_interposed_##name
#endif
#include "entries.def"
