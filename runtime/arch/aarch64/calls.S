/* Calls that change the stack or save the vector state; see arch.h.
   SPDX-License-Identifier: MIT  */

#include "asm.h"

#define AT_HWCAP 16
#define HWCAP_SVE_BIT 22

	.arch_extension sve

/* The frame has two spare words.  */
	.macro enter_frame
	stp x29, x30, [sp, #-32]!
	.cfi_def_cfa_offset 32
	.cfi_offset 29, -32
	.cfi_offset 30, -24
	mov x29, sp
	.cfi_def_cfa_register 29
	.endm

	.macro leave_frame
	mov sp, x29
	ldp x29, x30, [sp], #32
	.cfi_def_cfa sp, 0
	.cfi_restore 29
	.cfi_restore 30
	.endm

#define LOW_NUMBERS 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#define HIGH_NUMBERS 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, \
  30, 31

	.macro move_neon operation
	.irp n, LOW_NUMBERS, HIGH_NUMBERS
	\operation q\n, [sp, #16 * \n]
	.endr
	.endm

/* The predicates take the room of two vectors, and FFR is in a third.  */
#define FFR_PLACE [sp, #16, mul vl]
	.macro move_sve operation
	.irp n, LOW_NUMBERS
	\operation p\n, [sp, #\n, mul vl]
	.endr
	.irp n, LOW_NUMBERS, HIGH_NUMBERS
	\operation z\n, [sp, #3 + \n, mul vl]
	.endr
	.endm

	.macro call_function
	ldp x1, x0, [x29, #16]
	mrs x2, fpsr
	str x2, [x29, #16]
	blr x1
	ldr x2, [x29, #16]
	msr fpsr, x2
	.endm

	begin ptsan_call_from_service, hidden
	enter_frame
	stp x0, x1, [x29, #16]
	/* This only loads a word, and the runtime is never bound lazily.  */
	mov x0, #AT_HWCAP
	bl __getauxval
	tbnz x0, #HWCAP_SVE_BIT, 1f
	sub sp, sp, #16 * 32
	move_neon str
	call_function
	move_neon ldr
	b 2f
1:	addvl sp, sp, #-32
	addvl sp, sp, #-3
	move_sve str
	rdffr p0.b
	str p0, FFR_PLACE
	call_function
	ldr p0, FFR_PLACE
	wrffr p0.b
	move_sve ldr
2:	leave_frame
	ret
	finish ptsan_call_from_service

	begin ptsan_call_on_stack, hidden
	enter_frame
	mov sp, x2
	mov x2, x0
	mov x0, x1
	blr x2
	leave_frame
	ret
	finish ptsan_call_on_stack
