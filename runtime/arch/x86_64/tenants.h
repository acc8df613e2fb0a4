/* Assembler macros for objects with shared IDs; see zone.h.
   SPDX-License-Identifier: MIT  */

/* clang-format off */

/* Put the address of the zone whose distance from the first is in REGISTER
   there.  This changes rcx.  */
	.macro zone_at register
	mov ptsan_zones + ZONES_SHIFT(%rip), %ecx
	shr %cl, %\register
	shl $ZONE_SHIFT, %\register
	add ptsan_zones + ZONES_TABLE(%rip), %\register
	.endm

/* Do as ptsan_tenant_install, in the red zone.  */
	.macro install index, last, size
	movups %xmm0, -16(%rsp)
	mov %\size, -24(%rsp)
	movq %\last, %xmm0
	movhps -24(%rsp), %xmm0
	movaps %xmm0, PTSAN_BOUNDS_ADDRESS(, %\index, PTSAN_INDEX_SCALE)
	movups -16(%rsp), %xmm0
	.endm

/* Go to OTHERWISE unless the pointer at OFFSET in the stack is inside a live
   object of a slab, and has its ID.  Install that object's bounds, and leave
   its index in rsi and the number of bytes after the pointer in rdx.  This
   changes rax and rcx too.  */
	.macro find_tenant offset, otherwise
	mov ptsan_zones + ZONES_EXTENT(%rip), %rcx
	mov \offset(%rsp), %rax
	movabs $PTSAN_ADDRESS_MASK, %rdx
	and %rax, %rdx
	mov %rdx, %rsi
	sub ptsan_zones + ZONES_START(%rip), %rsi
	cmp %rcx, %rsi
	jae \otherwise
	zone_at rsi
	sub ZONE_BASE(%rsi), %rdx
	cmp ZONE_USED(%rsi), %rdx
	jae \otherwise

	mov ZONE_RECIPROCAL(%rsi), %rcx
	imul %rdx, %rcx
	shr $PTSAN_RECIPROCAL_SHIFT, %rcx
	imul ZONE_STRIDE(%rsi), %ecx
	sub %rcx, %rdx
	jb \otherwise
	add ZONE_BASE(%rsi), %rcx
	mov -8(%rcx), %rcx
	/* Later loads may wait for the address of a store, so that must not
	   come from the header.  */
	mov %rax, %rsi
	shr $PTSAN_ID_SHIFT, %rsi
	cmp %cx, %si
	jne \otherwise
	bt $8 * HEADER_LIVE, %rcx
	jnc \otherwise

	add %esi, %esi
	shr $8 * HEADER_SIZE, %ecx
	not %rdx
	add %rcx, %rdx
	js \otherwise
	add %rdx, %rax
	install rsi, rax, rcx
	.endm
