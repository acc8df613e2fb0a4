/* All that the PTSan plugin and runtime agree on.
   SPDX-License-Identifier: MIT

   Both sides include this file, so it is plain C that needs only
   <stdint.h>.  Whoever changes a layout or a convention here must also
   rename PTSAN_REGISTER_MODULE, which turns a mismatch into a link
   error.  */

#ifndef PTSAN_ABI_H
#define PTSAN_ABI_H

/* Pointers.

   A pointer holds its object's ID above a 48-bit address.  ID 0 is a plain
   pointer; the default ID is for objects that could not get their own.
   Both pass every check, except in strict mode.  No object gets ID 0xffff,
   so that small negative integers never look tagged.  The default ID fits in
   the 15 bits that LAM leaves.  */

#define PTSAN_ID_SHIFT 48
#define PTSAN_ADDRESS_MASK 0xffffffffffff
#define PTSAN_ID_COUNT 0x10000
#define PTSAN_DEFAULT_ID 0x7ffe

/* Each of these IDs may belong to many heap objects, far apart.  Its bounds in
   the table are those of any one, and the services put the right ones there.
 */
#define PTSAN_FIRST_SHARED_ID 0x5000
#define PTSAN_SHARED_ID_COUNT 0x2000

/* Tables.

   Two arrays of PTSAN_ID_COUNT 16-byte elements lie at fixed addresses
   below 2 GiB, so that code needs no register to reach them.  Code holds a
   position in them as an "index", twice the ID, which x86-64 scales by
   eight for free and gets from a pointer with one shift by 47.  */

#define PTSAN_BOUNDS_ADDRESS 0x70000000
#define PTSAN_OWNERS_ADDRESS 0x70100000
#define PTSAN_INDEX_SCALE 8

/* Marks.

   A mark is a four-byte instruction that does nothing.  The entry mark is
   the first instruction of a function that accepts tagged pointers, or the
   second after a branch-target instruction.  The return mark follows a call
   whose caller accepts a tagged result.  */

#define PTSAN_X86_ENTRY_MARK 0x50401f0f  /* nopl 0x50(%rax) */
#define PTSAN_X86_RETURN_MARK 0x52401f0f /* nopl 0x52(%rax) */

#define PTSAN_AARCH64_ENTRY_MARK 0xd28a0a9f  /* mov xzr, #0x5054 */
#define PTSAN_AARCH64_RETURN_MARK 0xd28a4a9f /* mov xzr, #0x5254 */

/* What follows the mangled name of a checked copy of a library's template or
   inline function.  */
#define PTSAN_INSTANCE_SUFFIX ".ptsan"

/* Services.

   The cold paths of inline code call services, which preserve every
   register but the flags, so that the hot path spills nothing.  Checked
   functions leave the red zone alone.  On x86-64 the caller pushes the
   operands in the order listed, with the stack at any alignment, and calls
   through the GOT.  The service pops the operands marked "in" and leaves
   those marked "inout", updated, for the caller to pop.

   __ptsan_check1, __ptsan_check2, __ptsan_check3 (in operands...)
     An inline check could not prove its accesses good.  Check each one
     exactly, in order, and report the first that is bad; return if none
     is.  These are many, so on x86-64 the call goes to the unit's own
     six-byte jump through the GOT, behind which is the 32-bit distance from
     that word to the unit's records.  The call is followed by a five-byte
     jump back to the hot path and by the offset of the site record, in
     LEB128.  Only the jump's target has unwind information.

   __ptsan_measure1, __ptsan_measure2 (inout pointer, in operands...)
     The same, and then do as __ptsan_room.  A two-byte pop comes between the
     call and the jump.  Only x86-64 has these.

   __ptsan_room (inout pointer)
     POINTER is outside the bounds that its ID has in the table.  If the ID
     is shared and those are another object's, put the right ones there.
     Replace POINTER by the number of bytes that follow it in its object, or
     by zero if it is outside.

   __ptsan_reach (inout pointer, in base)
     Likewise, for the object with the ID of BASE.  The byte at POINTER counts
     too.

   __ptsan_leave1 ... __ptsan_leave4 (inout pointers..., in callee)
     CALLEE is about to be called and may be unchecked: unless it has the
     entry mark, do as __ptsan_plain to each pointer.  The call is followed
     by "nopl STATE(%rip)", seven bytes, where STATE is the byte that caches
     the answer for a direct call.  An indirect call lacks it.

   __ptsan_gate
     The same, for the gate through which a unit makes its direct calls of one
     function on x86-64.  It has no operands on the stack:

         cmpb $PTSAN_CALLEE_CHECKED, STATE(%rip)
         je   CALLEE                                 six bytes
         mov  CALLEE@GOTPCREL(%rip), %r11
         call *__ptsan_gate@GOTPCREL(%rip)
         jmp  CALLEE                                 five bytes
         .byte MASK

     MASK has a bit for each argument register that holds a pointer, from
     %rdi upwards.

   __ptsan_plain (inout value)
     VALUE is about to reach unchecked code: remove its ID if it is one of
     our pointers, live or not, and leave any other value whole.

   __ptsan_recover (inout value)
   __ptsan_recover_held (inout value, in holder)
     VALUE came from unchecked code: if it is plain and not null, give it its
     object's ID if that can be told for certain.  HOLDER points to the
     object that VALUE was loaded from, which it often points into.

   __ptsan_settle_equal, __ptsan_settle_order, __ptsan_settle_signed_order,
   __ptsan_settle_distance, __ptsan_settle_offset (inout value, in other)
     The top 16 bits of VALUE and OTHER may differ.  Respell VALUE so that
     comparing it with, or subtracting it from, anything with OTHER's top
     bits gives the answer that the program expects.  The last is for a
     subtraction whose VALUE may be a mere count of bytes.

   __ptsan_stack_begin (inout address, in size, in object record)
     The ID at the thread's cursor is busy.  Find another and do all that
     the inline path would have done, or use the default ID.

   __ptsan_begin, __ptsan_resize, __ptsan_end
     On x86-64, code may call these to do what struct ptsan_owner
     describes.  They take an object's address in %rax, its size in %rcx and
     its record in %rdx, as far as they need them, and may change those,
     %r10 and %r11.  The first leaves the tagged address in %rax.  */

#define PTSAN_MAX_LEAVE_POINTERS 4

/* On AArch64 the caller lowers the stack by this much, stores the operands
   upwards from its start and x30 in its last word, and calls through x30.
   Every call is followed by a branch over two 32-bit distances, each from its
   own word: to the end of the hot path, and to the site record or the cache
   byte, or zero for none.  */
#define PTSAN_AARCH64_SERVICE_FRAME 48

#ifndef __ASSEMBLER__

#include <stdint.h>

/* The bounds of the object with one ID.  The byte at tagged pointer P is
   inside if and only if LAST - P < SIZE, unsigned.  A dead object keeps its
   LAST and has a SIZE of zero.  Writers publish SIZE last and clear it
   first.  */
struct ptsan_bounds
{
  uint64_t last; /* The tagged address of the last byte.  */
  uint64_t size;
};

/* Who has one ID.

   The stack IDs of a thread form a ring through NEXT, and the thread-local
   "uint32_t __ptsan_stack_cursor" (initial-exec) is an index into it.  To
   begin an object, inline code tests BUSY at the cursor, sets it, advances
   the cursor, and stores OBJECT and the bounds.  Leaving the object's scope
   clears its size, and entering again restores it.  Ending the object
   clears the size and then BUSY, so frames may end in any order and on any
   thread.  Inline code never writes the default ID's elements.  ID 0 is
   always busy, which sends a new thread to __ptsan_stack_begin.  */
struct ptsan_owner
{
  const uint8_t *object; /* The object record, of a stack object at least.  */
  uint32_t next;         /* An index.  */
  uint8_t busy;
  uint8_t runtime_use[3];
};

/* The states of a direct call's cache byte.  */
enum ptsan_callee_state
{
  PTSAN_CALLEE_UNKNOWN = 0,
  PTSAN_CALLEE_CHECKED = 1,
  PTSAN_CALLEE_UNCHECKED = 2
};

/* Records.

   Each unit has one read-only string of bytes that describes its checks and
   objects.  Numbers are LEB128, unsigned but for "offset".  A "ref" is the
   distance back from its own first byte to another record or to a
   NUL-terminated string, or zero for none.

   site:    access...
   access:  head byte, [ref object], offset, [size], ref scope, line
   scope:   ref routine, ref scope of the call that was inlined,
            [line of that call]
   routine: ref function name, ref file name, line
   object:  storage, size, ref name, line, ref scope

   The line of an access or call is signed too: it counts from that of its
   scope's routine.  An access without a scope has that of the one before.

   A site's form says how the operands of __ptsan_checkN give a pointer and
   its bounds.  It is in the head of the first access, which the last two forms
   follow with the object.  Each access covers SIZE bytes at the pointer plus
   OFFSET.  */

enum ptsan_form
{
  /* (pointer), against its own ID.  */
  PTSAN_FORM_POINTER = 0,
  /* (pointer, index), against the ID with that index.  */
  PTSAN_FORM_INDEXED = 1,
  /* (origin, distance): their sum, against the ID of ORIGIN.  */
  PTSAN_FORM_RELATIVE = 2,
  /* (origin, distance): their sum, against the object at ORIGIN.  */
  PTSAN_FORM_OBJECT = 3,
  /* The same, where the object is a member array.  ORIGIN may be tagged, or
     zero if the member has no address.  */
  PTSAN_FORM_MEMBER = 4
};

/* The head of an access.  Its top bits are the logarithm of the size, or one
   of the last two values here.  */
enum ptsan_head
{
  PTSAN_HEAD_FORM = 7,
  PTSAN_HEAD_WRITES = 8,
  PTSAN_HEAD_HAS_NEXT = 16,
  PTSAN_HEAD_SIZE_SHIFT = 5,

  PTSAN_SIZE_FOLLOWS = 6,
  /* The site has one access, whose size is an extra, last operand.  */
  PTSAN_SIZE_IS_OPERAND = 7
};

enum ptsan_storage
{
  PTSAN_STORAGE_FRAME = 0,  /* Lives until its function returns.  */
  PTSAN_STORAGE_BLOCK = 1,  /* Lives until an inner block ends.  */
  PTSAN_STORAGE_ALLOCA = 2, /* The record's size is zero.  */
  PTSAN_STORAGE_VLA = 3,    /* Likewise.  */
  PTSAN_STORAGE_GLOBAL = 4,
  PTSAN_STORAGE_LITERAL = 5,
  PTSAN_STORAGE_THREAD = 6,
  PTSAN_STORAGE_MEMBER = 7
};

/* Modules.

   The linker gathers three arrays from the units of an executable or shared
   library.  The module's first constructor passes them to
   PTSAN_REGISTER_MODULE.  */

#define PTSAN_GLOBALS_SECTION "ptsan_globals"
#define PTSAN_POINTERS_SECTION "ptsan_pointers"
#define PTSAN_MODES_SECTION "ptsan_modes"

/* A global or string literal that a unit defines or refers to.  Several
   elements may name one address; they share an ID, and the largest size
   counts.  */
struct ptsan_global
{
  /* The plain address, which the runtime tags in place and code loads.  It
     is null for an undefined weak symbol.  With PTSAN_GLOBAL_RELATIVE it
     counts from this field, which spares a relocation.  */
  uint64_t address;
  /* The distance from this field to the object record, or zero if the
     definition is elsewhere.  */
  int32_t object;
  /* Its size, or zero if only the record can hold that.  */
  uint32_t size;
};

/* A flag in that size.  */
#define PTSAN_GLOBAL_RELATIVE 0x80000000u

/* A pointer laid down by a static initializer, perhaps in memory that is
   read-only after relocation.  The runtime gives it GLOBAL's ID if it is
   still plain and points into, or just past, that global.  */
struct ptsan_static_pointer
{
  /* The distances from these fields to the ptsan_global of the variable that
     holds it, and to that of its target.  */
  int32_t holder, global;
  uint32_t offset; /* In the holder; not always aligned.  */
};

/* Each unit contributes one byte of these.  */
enum ptsan_mode
{
  PTSAN_MODE_STRICT = 1,
  PTSAN_MODE_RECOVER = 2,
  PTSAN_MODE_LAM = 4
};

struct ptsan_module
{
  struct ptsan_global *globals, *globals_end;
  const struct ptsan_static_pointer *pointers, *pointers_end;
  const uint8_t *modes, *modes_end;
};

/* What __ptsan_nested_begin did.  For each record, a 16-bit ID follows for
   each bit of MASK.  */
#define PTSAN_NESTED_RECORDS 3
struct ptsan_nested
{
  void *records[PTSAN_NESTED_RECORDS];
  uint64_t mask;
};

/* Ordinary functions that checked code calls.  Besides these, a call to a
   library function F that runtime/interceptors/table.def lists becomes a
   call to __ptsan_F, which takes and returns tagged pointers.  */

#define PTSAN_REGISTER_MODULE __ptsan_register_module_v2

#ifndef __cplusplus

void PTSAN_REGISTER_MODULE (const struct ptsan_module *module);

/* Give an ID to a block from alloca or a variable-length array, and return
   its tagged address.  *CHAIN is a word in the caller's frame, zero at
   first, in which the runtime lists that frame's blocks.  */
void *__ptsan_dynamic_begin (uint64_t *chain, void *block, uint64_t size,
                             const uint8_t *object);

/* End the blocks of *CHAIN that lie below the plain address LIMIT.  */
void __ptsan_dynamic_end (uint64_t *chain, void *limit);

/* Frames below the caller's may have ended without returning: setjmp has
   come back, or an exception was caught.  End their objects.  */
void __ptsan_unwound (void);

/* Return the tagged address of this thread's copy of a thread-local
   variable.  OBJECT is null if the variable is defined elsewhere with a size
   that the caller cannot see.  */
void *__ptsan_thread_local (void *address, const uint8_t *object);

/* Return OBJECT, with the ID of its heap block if it is a C++ exception, which
   lies behind the library's header.  */
void *__ptsan_exception (void *object);

/* Return START, the first byte of the member array that the record OBJECT
   describes, with an ID of its own.  That ID ends when START's does.  */
void *__ptsan_member_begin (void *start, const uint8_t *object);

/* The stack object at TAGGED is about to leave its scope or to end, by inline
   code.  End the IDs of its members.  */
void __ptsan_members_end (void *tagged);

/* CALLEE, which may be unchecked, is about to get the local structs at A, B
   and C, of which the last may be null.  Each has a pointer in each word that
   is a bit of MASK.  If those are to be plain, make them so.  After the call,
   __ptsan_nested_end gives back the IDs that are noted in TAKEN.  */
void __ptsan_nested_begin (struct ptsan_nested *taken, const void *callee,
                           uint64_t mask, void *a, void *b, void *c);
void __ptsan_nested_end (const struct ptsan_nested *taken);

#endif /* !__cplusplus */
#endif /* !__ASSEMBLER__ */
#endif /* PTSAN_ABI_H */
