/* System calls whose arguments hold further pointers.
   SPDX-License-Identifier: MIT

   The same translation serves a call by name and one through syscall, so it
   works on the kernel's view: a number and six words.  */

#ifndef PTSAN_INTERCEPTORS_REQUEST_H
#define PTSAN_INTERCEPTORS_REQUEST_H

#include "check.h"

#define REQUEST_WORDS 6

/* Something that makes the system call NUMBER with plain WORDS.  */
typedef long request_function (long number, void *const *words);

/* Check the tagged WORDS of the system call NUMBER as far as they are
   understood, have PERFORM make it with plain ones, and return its result.  */
long ptsan_make_request (struct ptsan_call call, long number,
                         void *const *words, request_function *perform);

#endif /* PTSAN_INTERCEPTORS_REQUEST_H */
