/* The trampolines of the services in abi.h.
   SPDX-License-Identifier: MIT

   Each saves the general registers that a call may change, and moves its
   operands from the stack to the arguments of a handler from services.h.  A
   handler uses no vector register.  */

#include "asm.h"

/* Our frame has x0 to x18, then the return address.  The operands follow.  */
#define RETURN_ADDRESS 152
#define OPERANDS 160
#define CALLER_STACK (OPERANDS + PTSAN_AARCH64_SERVICE_FRAME)

/* The unwinder is told that the call came from the end of the hot path, since
   a cold path has no unwind information.  That address goes in x17's column,
   because the caller may still have its own return address in x30.  It is
   R + 4 + the signed word there, where R is the real return address.  */
#define TO_HOT_PATH 0x23, 4, 0x12, 0x94, 4, 0x0c, 0, 0, 0, 0x80, 0x27, \
  0x0c, 0, 0, 0, 0x80, 0x1c, 0x22

	.macro move_registers operation
	\operation x2, x3, [sp, #16]
	\operation x4, x5, [sp, #32]
	\operation x6, x7, [sp, #48]
	\operation x8, x9, [sp, #64]
	\operation x10, x11, [sp, #80]
	\operation x12, x13, [sp, #96]
	\operation x14, x15, [sp, #112]
	\operation x16, x17, [sp, #128]
	\operation x18, x30, [sp, #144]
	.endm

/* The caller's frame is unknown until the registers are saved, and after.  */
	.macro service name
	begin __ptsan_\name
	.cfi_return_column 17
	.cfi_undefined 17
	stp x0, x1, [sp, #-OPERANDS]!
	move_registers stp
	.cfi_def_cfa_offset CALLER_STACK
	.cfi_offset 30, -8
	.cfi_escape 0x16, 17, 22, 0x08, CALLER_STACK - RETURN_ADDRESS, 0x1c, \
	  0x06, TO_HOT_PATH
	.endm

	.macro end_service name
	move_registers ldp
	.cfi_undefined 17
	ldp x0, x1, [sp], #OPERANDS
	ret
	finish __ptsan_\name
	.endm

	.irp count, 1, 2, 3
	service check\count
	mov x0, x30
	add x1, sp, #CALLER_STACK
	ldp x2, x3, [sp, #OPERANDS]
	ldr x4, [sp, #OPERANDS + 16]
	bl ptsan_serve_check
	end_service check\count
	.endr

	.irp count, 1, 2, 3, 4
	service leave\count
	mov x0, x30
	ldr x1, [sp, #OPERANDS + 8 * \count]
	add x2, sp, #OPERANDS
	mov w3, #\count
	bl ptsan_serve_leave
	end_service leave\count
	.endr

/* The services (inout value) and (inout value, in other).  */
	.irp name, room, reach, plain, recover, recover_held, settle_equal, \
	  settle_order, settle_signed_order, settle_distance, settle_offset
	service \name
	ldp x0, x1, [sp, #OPERANDS]
	bl ptsan_serve_\name
	str x0, [sp, #OPERANDS]
	end_service \name
	.endr

	service stack_begin
	ldp x0, x1, [sp, #OPERANDS]
	ldr x2, [sp, #OPERANDS + 16]
	add x3, sp, #CALLER_STACK
	bl ptsan_serve_stack_begin
	str x0, [sp, #OPERANDS]
	end_service stack_begin
