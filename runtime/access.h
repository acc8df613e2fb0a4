/* What the runtime's core offers to interceptors and to the fault handler.
   SPDX-License-Identifier: MIT

   Every function here is async-signal-safe and preserves errno.  */

#ifndef PTSAN_ACCESS_H
#define PTSAN_ACCESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "abi.h"

static inline unsigned
ptsan_id_of (uint64_t pointer)
{
  return pointer >> PTSAN_ID_SHIFT;
}

static inline bool
ptsan_is_shared_id (unsigned id)
{
  return id - PTSAN_FIRST_SHARED_ID < PTSAN_SHARED_ID_COUNT;
}

static inline struct ptsan_bounds *
ptsan_bounds (unsigned id)
{
  return (struct ptsan_bounds *)PTSAN_BOUNDS_ADDRESS + id;
}

static inline bool
ptsan_is_strict (void)
{
  return ptsan_bounds (0)->size == 0;
}

/* What the next functions do for a POINTER with a shared ID.  */
__attribute__ ((visibility ("default"))) struct ptsan_bounds
__ptsan_shared_bounds (uint64_t pointer);
__attribute__ ((visibility ("default"))) size_t
__ptsan_shared_room (uint64_t pointer);

/* The bounds of POINTER's object, wherever POINTER has strayed: the table's
   entry, or for a shared ID a copy that lasts as long as the caller's block.
 */
#define ptsan_bounds_of(pointer)                                              \
  ptsan_find_bounds (pointer, &(struct ptsan_bounds){ 0, 0 })

static inline struct ptsan_bounds *
ptsan_find_bounds (uint64_t pointer, struct ptsan_bounds *copy)
{
  if (!ptsan_is_shared_id (ptsan_id_of (pointer)))
    return ptsan_bounds (ptsan_id_of (pointer));
  *copy = __ptsan_shared_bounds (pointer);
  return copy;
}

/* The number of bytes from POINTER to the end of BOUNDS, or zero.  */
static inline size_t
ptsan_room_in (struct ptsan_bounds bounds, uint64_t pointer)
{
  uint64_t after = bounds.last - pointer;
  return after < bounds.size ? after + 1 : 0;
}

/* The next function's first guess, which for a shared ID may be a wrong
   zero.  */
static inline size_t
ptsan_room_in_table (const void *pointer)
{
  uint64_t value = (uint64_t)pointer;
  return ptsan_room_in (*ptsan_bounds (ptsan_id_of (value)), value);
}

/* The number of bytes from POINTER to the end of its object: zero if it is
   outside or the object is dead, and vast for a pointer without an ID.  */
static inline size_t
ptsan_room (const void *pointer)
{
  uint64_t value = (uint64_t)pointer;
  size_t room = ptsan_room_in_table (pointer);
  if (__builtin_expect (!room, 0) && ptsan_is_shared_id (ptsan_id_of (value)))
    return __ptsan_shared_room (value);
  return room;
}

/* POINTER without its top bits, for one that is about to be followed.  */
static inline void *
ptsan_strip (const void *pointer)
{
  return (void *)((uint64_t)pointer & PTSAN_ADDRESS_MASK);
}

/* PLAIN, which points into the same object as TAGGED, with that object's
   ID.  Null stays null.  */
static inline void *
ptsan_retag (const void *plain, const void *tagged)
{
  uint64_t id = (uint64_t)tagged & ~(uint64_t)PTSAN_ADDRESS_MASK;
  return plain ? (void *)((uint64_t)ptsan_strip (plain) | id) : NULL;
}

/* Whether VALUE is a pointer that we tagged, live or not, as opposed to a
   plain pointer or an integer with high bits.  */
bool ptsan_is_ours (uint64_t value);

/* The services __ptsan_plain and __ptsan_recover of abi.h.  Both accept any
   value.  */
void *ptsan_plain (const void *value);
void *ptsan_recover (const void *value);

/* OBJECT, which the C library has returned, with an ID: one for SIZE bytes if
   it is in static storage that is not the program's.  */
void *ptsan_library_object (const void *object, size_t size);

/* OBJECT, of SIZE bytes in a frame of the library's, with an ID that lasts
   until ptsan_end_loan (LOAN).  *LOAN is a local variable, zero at first.  */
void *ptsan_begin_loan (uint64_t *loan, const void *object, size_t size);
void ptsan_end_loan (uint64_t *loan);

/* Whether strict mode forbids an access at the plain ADDRESS, which is more
   than a mere null pointer.  */
bool ptsan_needs_id (const void *address);

/* Whether the function at this address has the entry mark.  */
bool ptsan_is_checked_function (const void *function);

/* Report the bad access of SIZE bytes at POINTER that the library FUNCTION
   (null if unknown) would make.  The stack trace begins at the frame that
   PC, a return address or a faulting instruction, lies in.  Returns only if
   the program is to go on.  */
void ptsan_report_access (const void *pointer, size_t size, bool is_write,
                          const char *function, const void *pc);

/* Print the report for a fatal SIGNAL at ADDRESS, raised by the instruction
   at PC.  */
void ptsan_report_crash (int signal, const void *address, const void *pc);

/* Count, for print_stats, one access that the fault handler performed for
   the instruction at PC.  */
void ptsan_count_fault (const void *pc);

#endif /* PTSAN_ACCESS_H */
