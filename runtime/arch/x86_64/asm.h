/* Macros for the assembly files.
   SPDX-License-Identifier: MIT  */

/* clang-format off */

#include "abi.h"
#include "arch/function.h"

	.macro branch_target
#ifdef __CET__
	endbr64
#endif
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

/* Restore REGISTERS, and return from a service that has EXTRA bytes of
   operands which are "in".  */
	.macro succeed extra, registers:vararg
	.cfi_remember_state
	restore \registers
	.if \extra
	ret $\extra
	.else
	ret
	.endif
	.cfi_restore_state
	.endm

/* Begin a service that has COUNT operands.  The caller's unwind information
   knows nothing of its pushes, so the frame is said to include them.  */
	.macro service name, count
	begin \name
	.cfi_def_cfa_offset 8 + 8 * \count
	.cfi_offset rip, -8 - 8 * \count
	.endm

/* Have the handler do the service NAME (inout value), and return.  */
	.macro serve_unary name
	save rax, rdi
	mov 24(%rsp), %rdi
	call ptsan_serve_\name
	mov %rax, 24(%rsp)
	restore rdi, rax
	ret
	.endm

/* The same for NAME (inout value, in other).  */
	.macro serve_binary name
	save rax, rdi, rsi
	mov 40(%rsp), %rdi
	mov 32(%rsp), %rsi
	call ptsan_serve_\name
	mov %rax, 40(%rsp)
	restore rsi, rdi, rax
	ret $8
	.endm

#include <cet.h>
	.section .note.GNU-stack, "", @progbits
