/* The services that begin and end stack objects.
   SPDX-License-Identifier: MIT  */

#include "asm.h"
#include "offsets.h"

#define INDEX_SHIFT (PTSAN_ID_SHIFT - 1)
#define LAST(index) PTSAN_BOUNDS_ADDRESS(, index, PTSAN_INDEX_SCALE)
#define SIZE(index) PTSAN_BOUNDS_ADDRESS + 8(, index, PTSAN_INDEX_SCALE)
#define OWNER(field, index) \
  PTSAN_OWNERS_ADDRESS + field(, index, PTSAN_INDEX_SCALE)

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

	.balign 64
	service __ptsan_begin, 0
	mov __ptsan_stack_cursor@GOTTPOFF(%rip), %r10
	mov %fs:(%r10), %r11d
	cmpb $0, OWNER (OWNER_BUSY, %r11)
	jne 1f
	movb $1, OWNER (OWNER_BUSY, %r11)
	mov %rdx, OWNER (OWNER_OBJECT, %r11)
	mov OWNER (OWNER_NEXT, %r11), %edx
	mov %edx, %fs:(%r10)
	mov %r11, %rdx
	shl $INDEX_SHIFT, %rdx
	or %rdx, %rax
	lea -1(%rax, %rcx), %rdx
	mov %rdx, LAST (%r11)
	mov %rcx, SIZE (%r11)
	ret

1:	save rdi, rsi
	mov %rax, %rdi
	mov %rcx, %rsi
	lea 24(%rsp), %rcx
	call ptsan_serve_stack_begin
	restore rsi, rdi
	ret
	finish __ptsan_begin

	service __ptsan_resize, 0
	shr $INDEX_SHIFT, %rax
	cmp $2 * PTSAN_DEFAULT_ID, %eax
	je 1f
	mov %rcx, SIZE (%rax)
1:	ret
	finish __ptsan_resize

	service __ptsan_end, 0
	shr $INDEX_SHIFT, %rax
	cmp $2 * PTSAN_DEFAULT_ID, %eax
	je 1f
	movq $0, SIZE (%rax)
	movb $0, OWNER (OWNER_BUSY, %rax)
1:	ret
	finish __ptsan_end
