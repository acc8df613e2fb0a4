/* The names of the functions that the runtime intercepts.  They have a file of
   their own because GCC's headers poison some of them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/intercepted.h"

const struct intercepted_function intercepted_functions[] = {
#define PTSAN_INTERCEPTOR_NAME(name, frees) { #name, frees },
#include "interceptors/table.def"
#define PTSAN_OPERATOR PTSAN_INTERCEPTOR_NAME
#include "new.def"
  { 0, false }
};
