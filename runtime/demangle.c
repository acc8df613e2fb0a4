/* Demangling C++ names without using the heap.
   SPDX-License-Identifier: MIT

   The runtime has its own copy of the C++ library's demangler, since a program
   in C++ need not load that library.  */

#include "demangle.h"

#include <string.h>

#include "abi.h"

#define MAX_NAME 1024

/* It is missing only if the target has no C++ compiler.  */
extern int __gcclibcxx_demangle_callback (const char *,
                                          void (*) (const char *, size_t,
                                                    void *),
                                          void *) __attribute__ ((weak));

static void
append (const char *part, size_t length, void *text)
{
  size_t room = MAX_NAME - 1 - strlen (text);
  strncat (text, part, length < room ? length : room);
}

const char *
ptsan_demangle (const char *name)
{
  static char result[MAX_NAME];
  if (!__gcclibcxx_demangle_callback || strncmp (name, "_Z", 2) != 0)
    return name;
  *result = '\0';
  if (__gcclibcxx_demangle_callback (name, append, result))
    return name;
  char *suffix = strstr (result, " [clone " PTSAN_INSTANCE_SUFFIX "]");
  if (suffix)
    *suffix = '\0';
  return result;
}
