/* The assembler macros that frame a function on any processor.
   SPDX-License-Identifier: MIT

   The file that includes this defines the macro "branch_target".  */

/* clang-format off */

/* Begin a function that is exported, or with a VISIBILITY of hidden is not.  */
	.macro begin name, visibility
	.text
	.p2align 4
	.globl \name
	.ifnb \visibility
	.\visibility \name
	.endif
	.type \name, %function
\name:
	.cfi_startproc
	branch_target
	.endm

	.macro finish name
	.cfi_endproc
	.size \name, . - \name
	.endm
