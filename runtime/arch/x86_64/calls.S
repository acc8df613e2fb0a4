/* Calls that change the stack or save the vector state; see arch.h.
   SPDX-License-Identifier: MIT  */

#include "asm.h"

/* x87, SSE, AVX, AVX-512 and the APX registers, whose standard layout ends
   before STATE_SIZE.  The C library leaves the AMX tiles alone.  */
#define STATE_COMPONENTS 0x800e7
#define STATE_SIZE 2752
#define STATE_HEADER 512
#define CPUID_OSXSAVE_BIT 27

/* Values of save_method.  */
#define UNKNOWN 0
#define FXSAVE 1
#define XSAVE 2

	.local save_method
	.comm save_method, 1

	.macro enter_frame
	save rbp
	.cfi_rel_offset rbp, 0
	mov %rsp, %rbp
	.cfi_def_cfa_register rbp
	.endm

	.macro leave_frame
	leave
	.cfi_def_cfa rsp, 8
	.cfi_restore rbp
	.endm

	begin ptsan_call_from_service, hidden
	enter_frame
	sub $STATE_SIZE, %rsp
	and $-64, %rsp
	cmpb $UNKNOWN, save_method(%rip)
	jne 1f
	mov %rbx, %r8
	mov $1, %eax
	cpuid
	mov %r8, %rbx
	bt $CPUID_OSXSAVE_BIT, %ecx
	mov $FXSAVE, %eax
	adc $0, %eax
	mov %al, save_method(%rip)
1:	mov %rdi, %r8
	mov %rsi, %rdi
	cmpb $XSAVE, save_method(%rip)
	je 2f
	fxsave64 (%rsp)
	call *%r8
	fxrstor64 (%rsp)
	jmp 3f
2:	xor %edx, %edx
	.irp offset, 0, 8, 16, 24, 32, 40, 48, 56
	mov %rdx, STATE_HEADER + \offset(%rsp)
	.endr
	mov $STATE_COMPONENTS, %eax
	xsave64 (%rsp)
	call *%r8
	mov $STATE_COMPONENTS, %eax
	xor %edx, %edx
	xrstor64 (%rsp)
3:	leave_frame
	ret
	finish ptsan_call_from_service

	begin ptsan_call_on_stack, hidden
	enter_frame
	mov %rdx, %rsp
	mov %rdi, %rax
	mov %rsi, %rdi
	call *%rax
	leave_frame
	ret
	finish ptsan_call_on_stack
