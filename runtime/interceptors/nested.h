/* Plain copies of structures that hold pointers.
   SPDX-License-Identifier: MIT

   The kernel answers a tagged pointer with EFAULT, so it gets a copy, and
   the program's structure stays as it was written.  Each function here checks
   a structure and what it points to, and returns the plain address to pass
   on.  That is the original's if it holds no IDs, and also if it is invalid,
   so that the call fails as it should.  All are async-signal-safe.  */

#ifndef PTSAN_INTERCEPTORS_NESTED_H
#define PTSAN_INTERCEPTORS_NESTED_H

#include "check.h"

#include <sys/socket.h>
#include <sys/uio.h>

/* Memory for the copies of one call: a buffer on the stack, then mappings.  */
struct scratch
{
  char *free;
  size_t left;
  struct scratch_mapping *mappings;
};

/* Declare NAME, which starts with SIZE bytes and lasts for its scope.  A
   thread that is cancelled there leaves any mappings behind.  */
#define SCRATCH(name, size)                                                   \
  uint64_t name##_buffer[(size) / sizeof (uint64_t) + 1];                     \
  struct scratch name __attribute__ ((cleanup (end_scratch)))                 \
  = { (char *)name##_buffer, sizeof name##_buffer, NULL }

#define USUAL_SCRATCH_SIZE 1024

/* Return a copy of the SIZE bytes at the plain address ORIGINAL, or null if
   there is no memory.  */
void *ptsan_scratch_copy (struct scratch *scratch, const void *original,
                          size_t size);

void ptsan_unmap_scratch (struct scratch *scratch);

PTSAN_INLINE void
end_scratch (struct scratch *scratch)
{
  if (scratch->mappings)
    ptsan_unmap_scratch (scratch);
}

/* Whether SIZE bytes at the plain ADDRESS can be read.  */
bool ptsan_is_readable (const void *address, size_t size);

/* Where the pointers are in a structure.  */
struct layout
{
  uint16_t size;
  uint8_t count;
  uint8_t offsets[3];
};

/* For COUNT structures with this LAYOUT.  What they point to is not
   checked.  */
void *ptsan_plain_structures (struct scratch *scratch, const void *array,
                              size_t count, const struct layout *layout);

/* Copy to ARRAY what the kernel changed in PLAIN, which came from
   ptsan_plain_structures, apart from the pointers.  */
void ptsan_copy_back (void *array, const void *plain, size_t count,
                      const struct layout *layout);

/* For an array of COUNT pointers.  */
void *ptsan_plain_pointers (struct scratch *scratch, const void *array,
                            size_t count);

/* The number of pointers before the null one in VECTOR, which is checked with
   its strings.  An invalid VECTOR counts as empty.  */
size_t ptsan_check_strings (struct ptsan_call call, char *const *vector);

/* For a null-terminated VECTOR of strings.  */
char **ptsan_plain_strings (struct ptsan_call call, struct scratch *scratch,
                            char *const *vector);

/* What the kernel does with the buffers of an iovec.  */
enum buffer_use
{
  BUFFERS_READ,
  BUFFERS_WRITTEN,
  BUFFERS_ELSEWHERE /* They may be in another process.  */
};

struct iovec *ptsan_plain_iovec (struct ptsan_call call,
                                 struct scratch *scratch,
                                 const struct iovec *vector, size_t count,
                                 enum buffer_use use);

/* For COUNT messages of SIZE bytes each: msghdr or mmsghdr.  */
void *ptsan_plain_messages (struct ptsan_call call, struct scratch *scratch,
                            const void *messages, size_t count, size_t size,
                            enum buffer_use use);

/* Do as ptsan_copy_back for these.  */
void ptsan_copy_back_messages (void *messages, const void *plain, size_t count,
                               size_t size);

#endif /* PTSAN_INTERCEPTORS_NESTED_H */
