/* Macros for the assembly files.
   SPDX-License-Identifier: MIT  */

/* clang-format off */

#include "abi.h"
#include "arch/function.h"

	.macro branch_target
#ifdef __ARM_FEATURE_BTI_DEFAULT
	hint 34
#endif
	.endm

#ifdef __ARM_FEATURE_BTI_DEFAULT
/* The GNU property that says that this file has its branch targets.  */
	.section .note.gnu.property, "a"
	.p2align 3
	.long 4, 16, 5
	.asciz "GNU"
	.long 0xc0000000, 4, 1, 0
#endif
	.section .note.GNU-stack, "", %progbits
