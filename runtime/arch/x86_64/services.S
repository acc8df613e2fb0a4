/* The trampolines of the services in abi.h; boundary.S and stack.S have the
   rest.
   SPDX-License-Identifier: MIT

   Each moves its operands from the stack to the arguments of a handler from
   services.h.  A handler preserves all but its result, and uses no vector
   register, so the stack's alignment does not matter.  */

#include "../../extents.h"
#include "../../layout.h"
#include "asm.h"
#include "offsets.h"
#include "tenants.h"

/* Return from a check if it failed only because the table had the bounds of
   another object with the same ID, and its site is in ptsan_extents.  */
	.macro pass_tenant count, kept
	.set first, 32 + 8 * \count
	save rax, rcx, rdx, rsi
	find_tenant first, 2f
	mov 32(%rsp), %rcx
	lea ptsan_extents(%rip), %rax
	and $8 * (PTSAN_EXTENT_COUNT - 1), %ecx
	mov (%rax, %rcx), %rcx
	mov 32(%rsp), %rax
	shl $PTSAN_EXTENT_BITS, %rax
	/* This leaves the offset, or for another site more than any room.  */
	xor %rax, %rcx
	.if \count > 1
	cmp $PTSAN_EXTENT_IS_OPERAND, %rcx
	jne 1f
	mov 40(%rsp), %rcx
	dec %rcx
	.if \count == 2
	jmp 3f
	.endif
	/* The second operand is an index.  */
1:	cmp first - 8(%rsp), %rsi
	jne 2f
	.endif
3:	cmp %rcx, %rdx
	jb 2f
	.if \kept
	mov %rdx, first(%rsp)
	.endif
	succeed (8 * (\count - \kept)), rsi, rdx, rcx, rax
2:	restore rsi, rdx, rcx, rax
	.endm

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
	pass_tenant \count, \kept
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
	save rax, rcx, rdx, rsi
	find_tenant 40, 1f
	mov %rdx, 40(%rsp)
	succeed 0, rsi, rdx, rcx, rax
1:	restore rsi, rdx, rcx, rax
	serve_unary room
	finish __ptsan_room

/* Go to OTHERWISE unless the operand at OFFSET is inside the object that the
   table has for its ID, and so is ours or plain.  Leave its index in REGISTER,
   and change rax.  */
	.macro id_inside offset, register, otherwise
	mov \offset(%rsp), %r\register
	shr $PTSAN_ID_SHIFT, %r\register
	cmp $PTSAN_DEFAULT_ID, %e\register
	je \otherwise
	add %e\register, %e\register
	mov PTSAN_BOUNDS_ADDRESS(, %r\register, PTSAN_INDEX_SCALE), %rax
	sub \offset(%rsp), %rax
	cmp PTSAN_BOUNDS_ADDRESS + 8(, %r\register, PTSAN_INDEX_SCALE), %rax
	jae \otherwise
	.endm

/* Sorting pointers, or searching a set of them, comes here at each step.  */
	.macro order_pointers
	save rax, rcx, rdx
	id_inside 40, cx, 1f
	id_inside 32, dx, 1f
	xor %edx, %ecx
	shl $PTSAN_ID_SHIFT - 1, %rcx
	xor 40(%rsp), %rcx
	mov %rcx, 40(%rsp)
	succeed 8, rdx, rcx, rax
1:	restore rdx, rcx, rax
	.endm

	.macro reach_in_tenant
	save rax, rcx, rdx, rsi
	find_tenant 48, 1f
	mov 40(%rsp), %rax
	shr $PTSAN_ID_SHIFT - 1, %rax
	cmp %rax, %rsi
	jne 1f
	inc %rdx
	mov %rdx, 48(%rsp)
	succeed 8, rsi, rdx, rcx, rax
1:	restore rsi, rdx, rcx, rax
	.endm

	.macro binary name, shortcut
	service __ptsan_\name, 2
	\shortcut
	serve_binary \name
	finish __ptsan_\name
	.endm

	binary reach, reach_in_tenant
	binary settle_equal
	binary settle_order, order_pointers
	binary settle_signed_order, order_pointers
	binary settle_distance
	binary settle_offset
