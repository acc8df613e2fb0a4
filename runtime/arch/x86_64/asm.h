/* Macros for the assembly files.
   SPDX-License-Identifier: MIT  */

/* clang-format off */

#include "abi.h"

/* Begin a function that is exported, or with a VISIBILITY of hidden is not.  */
	.macro begin name, visibility
	.text
	.p2align 4
	.globl \name
	.ifnb \visibility
	.\visibility \name
	.endif
	.type \name, @function
\name:
	.cfi_startproc
#ifdef __CET__
	endbr64
#endif
	.endm

	.macro finish name
	.cfi_endproc
	.size \name, . - \name
	.endm

/* Push registers, and pop them; list them in the opposite order.  */
	.macro save registers:vararg
	.irp register, \registers
	push %\register
	.cfi_adjust_cfa_offset 8
	.endr
	.endm

	.macro restore registers:vararg
	.irp register, \registers
	pop %\register
	.cfi_adjust_cfa_offset -8
	.endr
	.endm

#include <cet.h>
	.section .note.GNU-stack, "", @progbits
