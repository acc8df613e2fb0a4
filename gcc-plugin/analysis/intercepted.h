/* The names of the functions that the runtime intercepts.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_INTERCEPTED_H
#define PTSAN_INTERCEPTED_H

#include <stdbool.h>

struct intercepted_function
{
  const char *name;
  bool frees;
};

/* The last has a null name.  */
extern const struct intercepted_function intercepted_functions[];

#endif /* PTSAN_INTERCEPTED_H */
