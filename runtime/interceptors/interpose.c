/* Library functions that unchecked code may call with tagged pointers.
   SPDX-License-Identifier: MIT

   An unchecked library can find a tagged pointer in the program's memory and
   pass it on.  If the C library follows it, the fault handler steps in, but
   the kernel just fails the call.  So the shared runtime defines the usual
   ways to the kernel by symbol, strips, and calls the next definition.

   All their parameters and results are words in registers, so one signature
   serves for all.  */

#include "arguments.h"
#include "locale-tables.h"
#include "nested.h"
#include "process.h"
#include "request.h"

#ifndef PTSAN_STATIC

#include <dlfcn.h>
#include <errno.h>
#include <stdatomic.h>
#include <sys/syscall.h>

#include "../fault/fault.h"

typedef long word_function (void *, void *, void *, void *, void *, void *);

/* The definition that one of ours stands in front of.  */
struct next
{
  const char *name;
  _Atomic (word_function *) function;
};

static word_function *__attribute__ ((cold)) find_next (struct next *next)
{
  /* If none follows ours, the C library comes before the runtime.  */
  int saved_errno = errno;
  void *function = dlsym (RTLD_NEXT, next->name);
  if (!function)
    function = dlsym (RTLD_DEFAULT, next->name);
  errno = saved_errno;
  return next->function = (word_function *)function;
}

PTSAN_INLINE long
call_next (struct next *next, void *const *words)
{
  word_function *function = next->function;
  if (PTSAN_UNLIKELY (!function))
    function = find_next (next);
  return function (words[0], words[1], words[2], words[3], words[4], words[5]);
}

/* Call NEXT with WORDS, translated as SHAPE says.  */
static long
translate (struct ptsan_call call, struct next *next, const char *shape,
           void *const *words)
{
  SCRATCH (scratch, USUAL_SCRATCH_SIZE);
  sigset_t mask;
  void *plain[REQUEST_WORDS];
  memcpy (plain, words, sizeof plain);
  for (unsigned i = 0; shape[i]; i++)
    {
      if (shape[i] != '.')
        plain[i] = plain_value (words[i]);
      if (shape[i] == 'e')
        ptsan_strip_environment ();
      else if (shape[i] == 'v')
        plain[i] = ptsan_plain_strings (call, &scratch, words[i]);
      else if (shape[i] == 'm')
        plain[i] = (void *)ptsan_mask_for_kernel (plain[i], &mask);
    }
  return call_next (next, plain);
}

/* Whether there may be anything to translate.  SHAPE is a constant.  */
PTSAN_INLINE bool
needs_translation (const char *shape, void *const *words)
{
  uint64_t pointers = 0;
#pragma GCC unroll 6
  for (unsigned i = 0; i < __builtin_strlen (shape); i++)
    if (shape[i] == 'p')
      pointers |= (uint64_t)words[i];
    else if (shape[i] != '.')
      return true;
  return ptsan_id_of (pointers);
}

PTSAN_INLINE long
forward (struct ptsan_call call, struct next *next, const char *shape,
         void *const *words)
{
  return needs_translation (shape, words)
             ? translate (call, next, shape, words)
             : call_next (next, words);
}

/* Call the printf function NEXT, whose format is word number FORMAT.  */
static long
forward_print (struct ptsan_call call, struct next *next, unsigned format,
               void **words)
{
  if (ptsan_prepared_arguments
      && is_passed_list (words[format + 1], &ptsan_prepared_arguments->list))
    return call_next (next, words);

  for (unsigned i = 0; i <= format + 1; i++)
    words[i] = plain_value (words[i]);
  struct ptsan_arguments arguments;
  begin_arguments (&arguments, *(va_list *)words[format + 1]);
  ptsan_before_print (call, &arguments, words[format], 1);
  long result = call_next (next, words);
  end_arguments (&arguments);
  return result;
}

PTSAN_INLINE long
change_locale (struct ptsan_call call, struct next *next, const char *shape,
               void *const *words)
{
  long result = forward (call, next, shape, words);
  ptsan_locale_changed ();
  return result;
}

/* Define the symbol NAME to return RESULT, an expression in CALL and
   WORDS.  */
#define DEFINE(name, result)                                                  \
  PTSAN_PUBLIC word_function interposed_##name __asm__(#name);                \
  long interposed_##name (void *a, void *b, void *c, void *d, void *e,        \
                          void *f)                                            \
  {                                                                           \
    struct ptsan_call call = { #name, __builtin_return_address (0) };         \
    void *words[REQUEST_WORDS] = { a, b, c, d, e, f };                        \
    return result;                                                            \
  }

#define FORWARD(name, shape)                                                  \
  static struct next next_##name = { #name, NULL };                           \
  DEFINE (name, forward (call, &next_##name, shape, words))

#define FORWARD_REQUEST(name, number)                                         \
  static struct next next_##name = { #name, NULL };                           \
  static long perform_##name (long unused, void *const *words)                \
  {                                                                           \
    (void)unused;                                                             \
    return call_next (&next_##name, words);                                   \
  }                                                                           \
  DEFINE (name, ptsan_make_request (call, number, words, perform_##name))

#define FORWARD_PRINT(name, format)                                           \
  static struct next next_##name = { #name, NULL };                           \
  DEFINE (name, forward_print (call, &next_##name, format, words))

#define FORWARD_LOCALE(name, shape)                                           \
  static struct next next_##name = { #name, NULL };                           \
  DEFINE (name, change_locale (call, &next_##name, shape, words))

#include "interposed.def"

/* The runtime itself calls syscall where it must not call dlsym.  */
static long
perform_directly (long number, void *const *words)
{
  const unsigned long max_error = 4095;
  long result = ptsan_raw_syscall (number, (long)words[0], (long)words[1],
                                   (long)words[2], (long)words[3],
                                   (long)words[4], (long)words[5]);
  if ((unsigned long)result < -max_error)
    return result;
  errno = -result;
  return -1;
}

/* Libraries use this for what the C library has no function for: libaio and
   libnuma pass on the program's vectors of pointers, and others its locks.  */
PTSAN_PUBLIC long interposed_syscall (long, void *, void *, void *, void *,
                                      void *, void *) __asm__("syscall");
long
interposed_syscall (long number, void *a, void *b, void *c, void *d, void *e,
                    void *f)
{
  struct ptsan_call call = { "syscall", __builtin_return_address (0) };
  void *words[REQUEST_WORDS] = { a, b, c, d, e, f };
  return number == SYS_io_submit || number == SYS_move_pages
                 || (number == SYS_futex && ptsan_id_of ((uint64_t)a))
             ? ptsan_make_request (call, number, words, perform_directly)
             : perform_directly (number, words);
}

#undef FORWARD
#undef FORWARD_LOCALE
#undef FORWARD_REQUEST
#undef FORWARD_PRINT
#define FORWARD(name, x) find_next (&next_##name);
#define FORWARD_REQUEST FORWARD
#define FORWARD_PRINT FORWARD
#define FORWARD_LOCALE FORWARD

/* dlsym is not async-signal-safe, so it cannot wait for the first call.  */
static void __attribute__ ((constructor)) find_all (void)
{
#include "interposed.def"
}

#endif /* !PTSAN_STATIC */
