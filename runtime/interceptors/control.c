/* Interceptors for calls whose arguments depend on a request code.
   SPDX-License-Identifier: MIT

   Like the C library, they read as many words as any request has, whether or
   not the caller passed them.  */

#include "request.h"
#include "rows.h"

#include <sys/syscall.h>

#include "control.def"

/* Define the interceptor for NAME, which makes the system call NUMBER.  */
#define CONTROL(type, name, number)                                           \
  DECLARE_REAL (type, name, void *, ...);                                     \
  static long perform_##name (long unused, void *const *words)                \
  {                                                                           \
    (void)unused;                                                             \
    return real_##name (words[0], words[1], words[2], words[3], words[4]);    \
  }                                                                           \
  INTERCEPTOR (type, name, void *a, void *b, void *c, void *d, void *e)       \
  {                                                                           \
    void *words[REQUEST_WORDS] = { a, b, c, d, e };                           \
    return ptsan_make_request (CALL, number, words, perform_##name);          \
  }

CONTROL (int, ioctl, SYS_ioctl)
CONTROL (int, fcntl, SYS_fcntl)
CONTROL (int, fcntl64, SYS_fcntl)
CONTROL (int, prctl, SYS_prctl)
CONTROL (long, ptrace, SYS_ptrace)
CONTROL (int, setsockopt, SYS_setsockopt)

/* Its last argument is a union that the program declares and passes by
   value.  */
CONTROL (int, semctl, SYS_semctl)

DECLARE_REAL (long, syscall, long, ...);

static long
perform_syscall (long number, void *const *words)
{
  return real_syscall (number, words[0], words[1], words[2], words[3],
                       words[4], words[5]);
}

INTERCEPTOR (long, syscall, long number, void *a, void *b, void *c, void *d,
             void *e, void *f)
{
  void *words[REQUEST_WORDS] = { a, b, c, d, e, f };
  return ptsan_make_request (CALL, (int)number, words, perform_syscall);
}
