/* Plain copies of structures that hold pointers.
   SPDX-License-Identifier: MIT  */

#include "nested.h"

#include <limits.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../fault/fault.h"
#include "../system.h"

#define SMALLEST_PAGE 4096
#define SMALLEST_MAPPING (64 * 1024)

struct scratch_mapping
{
  struct scratch_mapping *older;
  size_t size;
};

/* Make room for SIZE more bytes, or return false.  */
static bool
grow_scratch (struct scratch *scratch, size_t size)
{
  size += SMALLEST_MAPPING;
  struct scratch_mapping *mapping = ptsan_map_pages (size);
  if (!mapping)
    return false;
  *mapping = (struct scratch_mapping){ scratch->mappings, size };
  *scratch = (struct scratch){ (char *)(mapping + 1), size - sizeof *mapping,
                               mapping };
  return true;
}

void *
ptsan_scratch_copy (struct scratch *scratch, const void *original, size_t size)
{
  size_t aligned = (size + sizeof (void *) - 1) & -sizeof (void *);
  if (aligned > scratch->left && !grow_scratch (scratch, aligned))
    return NULL;
  void *copy = memcpy (scratch->free, original, size);
  scratch->free += aligned;
  scratch->left -= aligned;
  return copy;
}

void
ptsan_unmap_scratch (struct scratch *scratch)
{
  while (scratch->mappings)
    {
      struct scratch_mapping *mapping = scratch->mappings;
      scratch->mappings = mapping->older;
      syscall (SYS_munmap, mapping, mapping->size);
    }
}

bool
ptsan_is_readable (const void *address, size_t size)
{
  uintptr_t at = (uintptr_t)address, end = at + size;
  if (at < SMALLEST_PAGE || end < at)
    return false;
  for (; at < end; at = (at | (SMALLEST_PAGE - 1)) + 1)
    if (!ptsan_can_read ((const void *)at))
      return false;
  return true;
}

/* Pointer number FIELD of structure number INDEX in the plain ARRAY.  */
static void **
pointer_in (const void *array, size_t index, unsigned field,
            const struct layout *layout)
{
  return (void **)((char *)array + index * layout->size
                   + layout->offsets[field]);
}

static bool
holds_ids (const void *array, size_t count, const struct layout *layout)
{
  for (size_t i = 0; i < count; i++)
    for (unsigned field = 0; field < layout->count; field++)
      {
        const void *pointer = *pointer_in (array, i, field, layout);
        if (plain_value (pointer) != pointer)
          return true;
      }
  return false;
}

void *
ptsan_plain_structures (struct scratch *scratch, const void *array,
                        size_t count, const struct layout *layout)
{
  void *plain = plain_value (array);
  size_t size = ptsan_array_size (count, layout->size);
  if (!ptsan_is_readable (plain, size) || !holds_ids (plain, count, layout))
    return plain;

  void *copy = ptsan_scratch_copy (scratch, plain, size);
  for (size_t i = 0; copy && i < count; i++)
    for (unsigned field = 0; field < layout->count; field++)
      {
        void **place = pointer_in (copy, i, field, layout);
        *place = plain_value (*place);
      }
  return copy ? copy : plain;
}

static bool
is_in_pointer (size_t offset, const struct layout *layout)
{
  for (unsigned field = 0; field < layout->count; field++)
    if (offset - layout->offsets[field] < sizeof (void *))
      return true;
  return false;
}

void
ptsan_copy_back (void *array, const void *plain, size_t count,
                 const struct layout *layout)
{
  char *to = plain_value (array);
  const char *from = plain;
  if (to == from)
    return;

  /* What did not change may be in read-only memory.  */
  for (size_t i = 0; i < count * layout->size; i++)
    if (to[i] != from[i] && !is_in_pointer (i % layout->size, layout))
      to[i] = from[i];
}

void *
ptsan_plain_pointers (struct scratch *scratch, const void *array, size_t count)
{
  static const struct layout pointer = { sizeof (void *), 1, { 0 } };
  return ptsan_plain_structures (scratch, array, count, &pointer);
}

size_t
ptsan_check_strings (struct ptsan_call call, char *const *vector)
{
  char *const *plain = plain_value (vector);
  if (!ptsan_is_readable (plain, sizeof *plain))
    return 0;
  for (size_t count = 0;; count++)
    {
      check_read (call, vector, (count + 1) * sizeof *vector);
      if (!plain[count])
        return count;
      check_string (call, plain[count]);
    }
}

char **
ptsan_plain_strings (struct ptsan_call call, struct scratch *scratch,
                     char *const *vector)
{
  return ptsan_plain_pointers (scratch, vector,
                               ptsan_check_strings (call, vector) + 1);
}

/* Check SIZE bytes at POINTER, which may have lost its ID when it was stored
   in a structure of the system's.  */
static void
check_member (struct ptsan_call call, const void *pointer, size_t size,
              bool is_write)
{
  if (pointer && size)
    check_range (call, ptsan_recover (pointer), size, is_write);
}

struct iovec *
ptsan_plain_iovec (struct ptsan_call call, struct scratch *scratch,
                   const struct iovec *vector, size_t count,
                   enum buffer_use use)
{
  static const struct layout iovec
      = { sizeof *vector, 1, { offsetof (struct iovec, iov_base) } };
  struct iovec *plain = plain_value (vector);
  if (count > IOV_MAX)
    return plain;
  check_read (call, vector, count * sizeof *vector);
  if (!ptsan_is_readable (plain, count * sizeof *vector))
    return plain;

  for (size_t i = 0; i < count && use != BUFFERS_ELSEWHERE; i++)
    if (plain[i].iov_len <= SSIZE_MAX)
      check_member (call, plain[i].iov_base, plain[i].iov_len,
                    use == BUFFERS_WRITTEN);
  return ptsan_plain_structures (scratch, plain, count, &iovec);
}

static struct layout
message_layout (size_t size)
{
  return (struct layout){ size,
                          3,
                          { offsetof (struct msghdr, msg_name),
                            offsetof (struct msghdr, msg_iov),
                            offsetof (struct msghdr, msg_control) } };
}

void *
ptsan_plain_messages (struct ptsan_call call, struct scratch *scratch,
                      const void *messages, size_t count, size_t size,
                      enum buffer_use use)
{
  count = min_size (count, IOV_MAX);
  check_read (call, messages, count * size);
  char *original = plain_value (messages);
  if (!ptsan_is_readable (original, count * size))
    return original;

  struct layout layout = message_layout (size);
  char *result = ptsan_plain_structures (scratch, original, count, &layout);
  for (size_t i = 0; i < count; i++)
    {
      const struct msghdr *message = (struct msghdr *)(original + i * size);
      check_member (call, message->msg_control, message->msg_controllen,
                    use == BUFFERS_WRITTEN);
      struct iovec *vector = ptsan_plain_iovec (
          call, scratch, message->msg_iov, message->msg_iovlen, use);
      if (vector == plain_value (message->msg_iov))
        continue;
      if (result == original)
        result = ptsan_scratch_copy (scratch, original, count * size);
      if (!result)
        return original;
      ((struct msghdr *)(result + i * size))->msg_iov = vector;
    }
  return result;
}

void
ptsan_copy_back_messages (void *messages, const void *plain, size_t count,
                          size_t size)
{
  struct layout layout = message_layout (size);
  ptsan_copy_back (messages, plain, min_size (count, IOV_MAX), &layout);
}
