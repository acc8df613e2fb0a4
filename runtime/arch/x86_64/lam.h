/* Intel's Linear Address Masking.
   SPDX-License-Identifier: MIT

   With LAM_U48 the processor ignores bits 48 to 62 of a user address.  */

#ifndef PTSAN_LAM_H
#define PTSAN_LAM_H

#include <stdbool.h>

#define PTSAN_LAM_BITS 15

/* Make the process fit for code built with -fplugin-arg-ptsan-lam, unless it
   is, or stop it.  */
void ptsan_lam_start (void);

/* Turn on LAM_U48 through ASK_KERNEL, which is arch_prctl with a negative
   errno for a failure.  Return null, or else what is missing.  */
const char *ptsan_lam_enable (bool processor_has_lam,
                              long (*ask_kernel) (int request,
                                                  unsigned long argument));

#endif /* PTSAN_LAM_H */
