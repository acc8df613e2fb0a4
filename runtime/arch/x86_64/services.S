/* The trampolines of the services in abi.h; boundary.S and stack.S have the
   rest.
   SPDX-License-Identifier: MIT

   Each moves its operands from the stack to the arguments of a handler from
   services.h.  A handler preserves all but its result, and uses no vector
   register, so the stack's alignment does not matter.  */

#include "asm.h"

/* A check with COUNT operands, of which it leaves KEPT for the caller to pop
   with two bytes each.  */
	.macro check name, count, kept
	service __ptsan_\name\count, \count
	/* The return address, for the unwinder, is the target of the jump that
	   follows the real one, at J: J + 5 + the signed word at J + 1.  */
	.cfi_escape 0x16, 16, 26,		/* val_expression rip */ \
	  0x08, 8 + 8 * \count, 0x1c, 0x06, 0x23, 2 * \kept,	/* J */ \
	  0x12, 0x23, 1, 0x94, 4,		/* J, the word */ \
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
	.if \kept
	mov %rax, %r8
	mov 40 + 8 * \count(%rsp), %rdi
	call ptsan_serve_room
	mov %rax, 40 + 8 * \count(%rsp)
	mov %r8, %rax
	.endif
	restore r8, rcx, rdx, rsi, rdi
	ret $8 * (\count - \kept)
	finish __ptsan_\name\count
	.endm

	check check, 1, 0
	check check, 2, 0
	check check, 3, 0
	check measure, 1, 1
	check measure, 2, 1

	service __ptsan_room, 1
	serve_unary room
	finish __ptsan_room

	.macro binary name
	service __ptsan_\name, 2
	serve_binary \name
	finish __ptsan_\name
	.endm

	binary reach
	binary settle_equal
	binary settle_order
	binary settle_signed_order
	binary settle_distance
	binary settle_offset
