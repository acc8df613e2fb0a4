/* Turn the rows of the printf and scanf families into interceptors.
   SPDX-License-Identifier: MIT

     PRINTS (name, va_list name, effect, result, parameter...)
     SCANS (name, va_list name, effect, parameter...)

   Each defines two interceptors.  The last parameter is the format, and the
   rest is as in rows.h.  */

#ifndef PTSAN_INTERCEPTORS_FORMAT_ROWS_H
#define PTSAN_INTERCEPTORS_FORMAT_ROWS_H

#include "arguments.h"
#include "rows.h"

#define LAST_PARAMETER(...)                                                   \
  NINTH (__VA_ARGS__, a8, a7, a6, a5, a4, a3, a2, a1, )

#define BEFORE_PRINTING(format)                                               \
  ptsan_before_print (CALL, &arguments, format, sizeof *format);
#define AFTER_PRINTING(format)
#define BEFORE_SCANNING(format)                                               \
  ptsan_before_scan (&arguments, format, sizeof *format);
#define AFTER_SCANNING(format)                                                \
  ptsan_after_scan (CALL, &arguments, format, sizeof *format, result);

/* clang-format off */
#define FORMATTED_BODY(activity, vname, returns, ...)                         \
  EACH (BEFORE_STEP, SPACE, __VA_ARGS__)                                      \
  BEFORE_##activity (LAST_PARAMETER (__VA_ARGS__))                            \
  APPLY (TAKE_STEP, , returns)                                                \
    row_##vname (EACH (PASS_STEP, COMMA, __VA_ARGS__), arguments.list);       \
  end_arguments (&arguments);                                                 \
  AFTER_##activity (LAST_PARAMETER (__VA_ARGS__))                             \
  EACH (AFTER_STEP, SPACE, __VA_ARGS__)

#define FORMATTED(activity, name, vname, returns, ...)                        \
  extern APPLY (TYPE_STEP, , returns)                                         \
    row_##vname (EACH (DECLARE_STEP, COMMA, __VA_ARGS__), va_list)            \
    __asm__ (#vname);                                                         \
  INTERCEPTOR (APPLY (TYPE_STEP, , returns), vname,                           \
               EACH (DECLARE_STEP, COMMA, __VA_ARGS__), va_list list)         \
  {                                                                           \
    struct ptsan_arguments arguments;                                         \
    begin_arguments (&arguments, PLAIN_VA_LIST (list));                       \
    FORMATTED_BODY (activity, vname, returns, __VA_ARGS__)                    \
    APPLY (GIVE_STEP, , returns)                                              \
  }                                                                           \
  INTERCEPTOR (APPLY (TYPE_STEP, , returns), name,                            \
               EACH (DECLARE_STEP, COMMA, __VA_ARGS__), ...)                  \
  {                                                                           \
    va_list list;                                                             \
    va_start (list, LAST_PARAMETER (__VA_ARGS__));                            \
    struct ptsan_arguments arguments;                                         \
    begin_arguments (&arguments, list);                                       \
    FORMATTED_BODY (activity, vname, returns, __VA_ARGS__)                    \
    va_end (list);                                                            \
    APPLY (GIVE_STEP, , returns)                                              \
  }
/* clang-format on */

#define PRINTS(name, vname, frees, ...)                                       \
  FORMATTED (PRINTING, name, vname, __VA_ARGS__)
#define SCANS(name, vname, frees, ...)                                        \
  FORMATTED (SCANNING, name, vname, int, __VA_ARGS__)

#endif /* PTSAN_INTERCEPTORS_FORMAT_ROWS_H */
