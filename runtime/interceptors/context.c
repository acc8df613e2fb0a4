/* Interceptors for functions that start code on another stack.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <stdarg.h>
#include <ucontext.h>

#include "context.def"

/* A call cannot forward a variable number of arguments, so this many are
   always passed on.  */
#define MAX_CONTEXT_ARGUMENTS 32
#define FOUR(array, i) array[i], array[i + 1], array[i + 2], array[i + 3]
#define SIXTEEN(array, i)                                                     \
  FOUR (array, i), FOUR (array, i + 4), FOUR (array, i + 8),                  \
      FOUR (array, i + 12)

/* The stack and the link are stripped for good, because the C library uses
   them after the call.  */
INTERCEPTOR (void, makecontext, ucontext_t *context, void (*start) (void),
             int count, ...)
{
  void *words[MAX_CONTEXT_ARGUMENTS] = { 0 };
  va_list list;
  va_start (list, count);
  for (int i = 0; i < count && i < MAX_CONTEXT_ARGUMENTS; i++)
    words[i] = value_for (start, va_arg (list, void *));
  va_end (list);

  context = check_write (CALL, context, offsetof (ucontext_t, uc_sigmask));
  context->uc_link = STRIP (context->uc_link);
  context->uc_stack.ss_sp = ptsan_strip (context->uc_stack.ss_sp);
  makecontext (context, start, count, SIXTEEN (words, 0), SIXTEEN (words, 16));
}
