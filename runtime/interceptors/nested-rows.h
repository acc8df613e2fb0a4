/* Annotations for parameters that hold further pointers; see rows.h.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_INTERCEPTORS_NESTED_ROWS_H
#define PTSAN_INTERCEPTORS_NESTED_ROWS_H

#include "nested.h"
#include "rows.h"

/* An array of COUNT iovecs, whose buffers have this buffer_use.  */
#define IOVEC(count, use) (const struct iovec *, IOVEC, (count, use))

/* An array of COUNT msghdrs or mmsghdrs, as TYPE says.  */
#define MESSAGES(type, count, use) (type *, MESSAGES, (count, use))

/* An array of COUNT pointers.  */
#define POINTERS(count) (const void *, POINTERS, count)

/* A null-terminated array of strings.  */
#define STRINGS (char *const *, STRINGS, )

#define FIRST_OF(first, second) first
#define SECOND_OF(first, second) second

#define BEFORE_IOVEC(a, operands) SCRATCH (a##_scratch, USUAL_SCRATCH_SIZE);
#define PASS_IOVEC(a, operands)                                               \
  ptsan_plain_iovec (CALL, &a##_scratch, a, FIRST_OF operands,                \
                     SECOND_OF operands)
#define AFTER_IOVEC(a, operands)

#define BEFORE_MESSAGES(a, operands)                                          \
  SCRATCH (a##_scratch, USUAL_SCRATCH_SIZE);                                  \
  void *a##_plain                                                             \
      = ptsan_plain_messages (CALL, &a##_scratch, a, FIRST_OF operands,       \
                              sizeof *a, SECOND_OF operands);
#define PASS_MESSAGES(a, operands) a##_plain
#define AFTER_MESSAGES(a, operands)                                           \
  ptsan_copy_back_messages (a, a##_plain, FIRST_OF operands, sizeof *a);

#define BEFORE_POINTERS(a, count)                                             \
  SCRATCH (a##_scratch, USUAL_SCRATCH_SIZE);                                  \
  check_read (CALL, a, ELEMENTS (void *, count));
#define PASS_POINTERS(a, count)                                               \
  ptsan_plain_pointers (&a##_scratch, a, count > 0 ? count : 0)
#define AFTER_POINTERS(a, count)

#define BEFORE_STRINGS(a, x) SCRATCH (a##_scratch, USUAL_SCRATCH_SIZE);
#define PASS_STRINGS(a, x) ptsan_plain_strings (CALL, &a##_scratch, a)
#define AFTER_STRINGS(a, x)

#endif /* PTSAN_INTERCEPTORS_NESTED_ROWS_H */
