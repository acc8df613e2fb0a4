/* The services for pointers on their way to and from unchecked code.
   SPDX-License-Identifier: MIT

   C++ comes here for each link of a std::map or std::list that it follows, and
   for each call into its library.  So the usual cases are dealt with in a few
   registers, and only the others go to the handlers in boundary.c.  */

#include "../../layout.h"
#include "asm.h"
#include "offsets.h"
#include "tenants.h"

/* Do as ptsan_serve_plain to the operand at PLACE, using rax, rcx, rdx and
   rdi.  */
	.macro make_plain place:vararg
	mov \place, %rdi
	mov %rdi, %rcx
	shr $PTSAN_ID_SHIFT, %rcx
	jz .Ldone\@
	lea (%rcx, %rcx), %edx
	mov PTSAN_BOUNDS_ADDRESS(, %rdx, PTSAN_INDEX_SCALE), %rax
	sub %rdi, %rax
	cmp PTSAN_BOUNDS_ADDRESS + 8(, %rdx, PTSAN_INDEX_SCALE), %rax
	jae .Lslowly\@

	/* It is inside its object.  Compare the ID with all recent ones.  */
	mov ptsan_recent@GOTTPOFF(%rip), %rdx
	movups %xmm0, -16(%rsp)
	movd %ecx, %xmm0
	pshuflw $0, %xmm0, %xmm0
	punpcklqdq %xmm0, %xmm0
	pcmpeqw %fs:(%rdx), %xmm0
	pmovmskb %xmm0, %eax
	movups -16(%rsp), %xmm0
	test %eax, %eax
	jnz .Lstrip\@
	lea -PTSAN_FIRST_SHARED_ID(%rcx), %eax
	cmp $PTSAN_SHARED_ID_COUNT, %eax
	jb .Lstrip\@
	cmp $PTSAN_DEFAULT_ID, %ecx
	je .Lslowly\@
	cmpb $0, ptsan_members_in_use(%rip)
	je .Lremember\@
.Lslowly\@:
	call ptsan_serve_plain
	mov %rax, \place
	jmp .Ldone\@
.Lremember\@:
	mov %fs:RECENT_NEXT(%rdx), %eax
	incl %fs:RECENT_NEXT(%rdx)
	and $RECENT_IDS - 1, %eax
	mov %cx, %fs:(%rdx, %rax, 2)
.Lstrip\@:
	shl $PTSAN_ID_SHIFT, %rcx
	xor %rcx, %rdi
	mov %rdi, \place
.Ldone\@:
	.endm

	service __ptsan_plain, 1
	save rdi, rax, rcx, rdx
	make_plain 40(%rsp)
	restore rdx, rcx, rax, rdi
	ret
	finish __ptsan_plain

	.macro leave_with count
	service __ptsan_leave\count, (\count + 1)
	save rdi, rax
	mov 16(%rsp), %rdi
	cmpb $0x0f, (%rdi)
	je 1f
	/* An indirect call between checked functions comes here each time.  */
	mov 24(%rsp), %rax
	cmpb $PTSAN_X86_ENTRY_MARK & 0xff, (%rax)
	jne 2f
	cmpl $PTSAN_X86_ENTRY_MARK, (%rax)
	jne 2f
	succeed 8, rax, rdi

1:	movslq 3(%rdi), %rax
	cmpb $CALLEE_UNCHECKED, 7(%rdi, %rax)
	jne 2f
	.cfi_remember_state
	save rcx, rdx
	.irp number, 0, 1, 2, 3
	.if \number < \count
	make_plain 48 + 8 * \number(%rsp)
	.endif
	.endr
	restore rdx, rcx, rax, rdi
	ret $8
	.cfi_restore_state

2:	save rsi, rdx, rcx
	mov 48(%rsp), %rsi
	lea 56(%rsp), %rdx
	mov $\count, %ecx
	call ptsan_serve_leave
	restore rcx, rdx, rsi, rax, rdi
	ret $8
	finish __ptsan_leave\count
	.endm

	leave_with 1
	leave_with 2
	leave_with 3
	leave_with 4

/* Distances from where a gate's call returns: to the field that leads to its
   cache byte, to the end of that instruction, and to its mask.  */
#define GATE_FIELD -24
#define GATE_TEST_END -19
#define GATE_MASK 5

	service __ptsan_gate, 0
	save r9, r8, rcx, rdx, rsi, rdi, rax
	mov %r11, %rdi
	mov 56(%rsp), %rax
	movzbl GATE_MASK(%rax), %r11d
	movslq GATE_FIELD(%rax), %rsi
	lea GATE_TEST_END(%rax, %rsi), %rsi
	cmpb $CALLEE_UNCHECKED, (%rsi)
	jne 3f
1:	bsf %r11d, %esi
	make_plain 8(%rsp, %rsi, 8)
	lea -1(%r11), %eax
	and %eax, %r11d
	jnz 1b
2:	succeed 0, rax, rdi, rsi, rdx, rcx, r8, r9

3:	call ptsan_serve_callee
	test %al, %al
	jz 1b
	jmp 2b
	finish __ptsan_gate

/* If the first operand is the start of a live heap block, tag it and
   return.  */
	.macro recover_block extra
	.set value, 32 + \extra
	save rax, rcx, rdx
	mov value(%rsp), %rax
	/* Or the block's cache misses would begin only when its ID is known.  */
	prefetcht0 16(%rax)
	prefetcht0 32(%rax)
	mov ptsan_zones + ZONES_EXTENT(%rip), %rcx
	mov %rax, %rdx
	sub ptsan_zones + ZONES_START(%rip), %rdx
	cmp %rcx, %rdx
	jb 1f

	/* A block with its own ID, if that is the first of its bucket.  */
	cmpl $HEAP_INTERPOSED, ptsan_heap_mode(%rip)
	jne 2f
	mov %rax, %rcx
	mov %eax, %edx
	shr $PTSAN_GRANULE_SHIFT, %rcx
	shr $PTSAN_BUCKET_SHIFT, %edx
	imul $PTSAN_BUCKET_STAGGER, %ecx
	add %edx, %ecx
	and $PTSAN_BUCKET_COUNT - 1, %ecx
	movzwl PTSAN_BUCKETS_ADDRESS(, %rcx, PTSAN_BUCKET_BYTES), %ecx
	lea (%rcx, %rcx), %edx
	shl $PTSAN_ID_SHIFT, %rcx
	add %rcx, %rax
	mov PTSAN_BOUNDS_ADDRESS + 8(, %rdx, PTSAN_INDEX_SCALE), %rcx
	lea -1(%rax, %rcx), %rcx
	cmp PTSAN_BOUNDS_ADDRESS(, %rdx, PTSAN_INDEX_SCALE), %rcx
	jne 2f
	mov %rax, value(%rsp)
	succeed \extra, rdx, rcx, rax

	/* A block in a slab.  The load of its header waits for no arithmetic.  */
1:	zone_at rdx
	mov %rax, %rcx
	sub ZONE_BASE(%rdx), %rcx
	cmp ZONE_USED(%rdx), %rcx
	jae 2f
	imul ZONE_RECIPROCAL(%rdx), %rcx
	shr $PTSAN_MAX_SLAB_SHIFT, %rcx
	test $(1 << (PTSAN_RECIPROCAL_SHIFT - PTSAN_MAX_SLAB_SHIFT)) - 1, %ecx
	jnz 2f
	mov -8(%rax), %rcx
	bt $8 * HEADER_LIVE, %rcx
	jnc 2f
	mov %rcx, %rdx
	shl $PTSAN_ID_SHIFT, %rdx
	or %rdx, %rax
	mov %rax, value(%rsp)
	shr $PTSAN_ID_SHIFT - 1, %rdx
	shr $8 * HEADER_SIZE, %ecx
	lea -1(%rax, %rcx), %rax
	install rdx, rax, rcx
	succeed \extra, rdx, rcx, rax

2:	restore rdx, rcx, rax
	.endm

	service __ptsan_recover, 1
	recover_block 0
	serve_unary recover
	finish __ptsan_recover

	service __ptsan_recover_held, 2
	recover_block 8
	serve_binary recover_held
	finish __ptsan_recover_held
