/* The trampolines of the services in abi.h; boundary.S has the rest.
   SPDX-License-Identifier: MIT

   Each moves its operands from the stack to the arguments of a handler from
   services.h.  A handler preserves all but its result, and uses no vector
   register, so the stack's alignment does not matter.  */

#include "asm.h"

	.macro check count
	service __ptsan_check\count, \count
	/* The return address, for the unwinder, is the target of the jump at
	   the real one, R: R + 5 + the signed word at R + 1.  */
	.cfi_escape 0x16, 16, 24,		/* val_expression rip */ \
	  0x08, 8 + 8 * \count, 0x1c, 0x06,	/* R */ \
	  0x12, 0x23, 1, 0x94, 4,		/* R, the word */ \
	  0x0c, 0, 0, 0, 0x80, 0x27,		/* Extend its sign.  */ \
	  0x0c, 0, 0, 0, 0x80, 0x1c, \
	  0x22, 0x23, 5
	save rdi, rsi, rdx, rcx, r8
	mov 40(%rsp), %rdi
	lea 48 + 8 * \count(%rsp), %rsi
	mov -8(%rsi), %rdx
	.if \count > 1
	mov -16(%rsi), %rcx
	.endif
	.if \count > 2
	mov -24(%rsi), %r8
	.endif
	call ptsan_serve_check
	restore r8, rcx, rdx, rsi, rdi
	ret $8 * \count
	finish __ptsan_check\count
	.endm

	check 1
	check 2
	check 3

	service __ptsan_room, 1
	serve_unary room
	finish __ptsan_room

	.macro binary name
	service __ptsan_\name, 2
	serve_binary \name
	finish __ptsan_\name
	.endm

	binary settle_equal
	binary settle_order
	binary settle_signed_order
	binary settle_distance
	binary settle_offset

	service __ptsan_stack_begin, 3
	save rax, rdi, rsi, rdx, rcx
	mov 64(%rsp), %rdi
	mov 56(%rsp), %rsi
	mov 48(%rsp), %rdx
	lea 72(%rsp), %rcx
	call ptsan_serve_stack_begin
	mov %rax, 64(%rsp)
	restore rcx, rdx, rsi, rdi, rax
	ret $16
	finish __ptsan_stack_begin
