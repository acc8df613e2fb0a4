/* What the unit tests of the runtime share: its entry points, reached as
   checked code reaches them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_UNIT_RUNTIME_H
#define PTSAN_UNIT_RUNTIME_H

#include <string.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include "access.h"
#include "unit.h"

void *__ptsan_malloc (size_t);
void *__ptsan_realloc (void *, size_t);
void __ptsan_free (void *);
void *__ptsan_mmap (void *, size_t, int, int, int, off_t);
int __ptsan_munmap (void *, size_t);
void *__ptsan_mremap (void *, size_t, size_t, int, ...);

extern _Thread_local uint32_t __ptsan_stack_cursor
    __attribute__ ((tls_model ("initial-exec")));

#define ID(pointer) ptsan_id_of ((uint64_t)(pointer))
#define PLAIN(pointer) ((uint64_t)ptsan_strip ((void *)(pointer)))

/* Call a service whose first operand is "inout", and yield that.  */
#define SERVICE(name, pushes, first, ...)                                     \
  ({                                                                          \
    uint64_t value_ = (uint64_t)(first);                                      \
    __asm__ volatile("lea -128(%%rsp), %%rsp; push %0;" pushes                \
                     "call *__ptsan_" #name "@GOTPCREL(%%rip);"               \
                     "pop %0; lea 128(%%rsp), %%rsp"                          \
                     : "+r"(value_)                                           \
                     : __VA_ARGS__                                            \
                     : "cc", "memory");                                       \
    value_;                                                                   \
  })
#define SERVICE1(name, a) SERVICE (name, "", a, )
#define SERVICE2(name, a, b) SERVICE (name, "push %1;", a, "r"((uint64_t)(b)))
#define SERVICE3(name, a, b, c)                                               \
  SERVICE (name, "push %1; push %2;", a, "r"((uint64_t)(b)),                  \
           "r"((uint64_t)(c)))

static inline struct ptsan_owner *
owner_of (uint64_t pointer)
{
  return (struct ptsan_owner *)PTSAN_OWNERS_ADDRESS + ID (pointer);
}

/* Begin and end a stack object as abi.h says that inline code does.  */

static inline uint64_t
stack_begin (void *address, uint64_t size)
{
  static const uint8_t record[] = { PTSAN_STORAGE_FRAME, 0, 0, 0, 0 };
  uint64_t index = *(volatile uint32_t *)&__ptsan_stack_cursor;
  uint64_t tagged = index << (PTSAN_ID_SHIFT - 1) | (uint64_t)address;
  volatile struct ptsan_owner *owner = owner_of (tagged);
  volatile struct ptsan_bounds *bounds = ptsan_bounds (ID (tagged));
  if (owner->busy)
    return SERVICE3 (stack_begin, address, size, record);
  owner->busy = 1;
  *(volatile uint32_t *)&__ptsan_stack_cursor = owner->next;
  owner->object = record;
  bounds->last = tagged + size - 1;
  bounds->size = size;
  return tagged;
}

static inline void
stack_end (uint64_t tagged)
{
  if (ID (tagged) == PTSAN_DEFAULT_ID)
    return;
  *(volatile uint64_t *)&ptsan_bounds (ID (tagged))->size = 0;
  *(volatile uint8_t *)&owner_of (tagged)->busy = 0;
}

/* Run SCENARIO in a child, which must exit with STATUS.  Return its stderr,
   which is valid until the next call.  */
static inline const char *
stderr_of (void (*scenario) (void), int status)
{
  static char text[16384];
  int ends[2], got;
  REQUIRE (pipe (ends) == 0, "making a pipe");
  pid_t child = fork ();
  if (child == 0)
    {
      dup2 (ends[1], STDERR_FILENO);
      scenario ();
      _exit (0);
    }
  close (ends[1]);
  size_t length = 0;
  while ((got = read (ends[0], text + length, sizeof text - 1 - length)) > 0)
    length += got;
  text[length] = '\0';
  close (ends[0]);
  waitpid (child, &got, 0);
  REQUIRE (WIFEXITED (got) && WEXITSTATUS (got) == status, "status %#x:\n%s",
           got, text);
  return text;
}

#define REQUIRE_TEXT(text, part)                                              \
  REQUIRE (strstr (text, part), "looking for '%s' in:\n%s", part, text)

#endif /* PTSAN_UNIT_RUNTIME_H */
