/* Run-time options.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_OPTIONS_H
#define PTSAN_OPTIONS_H

#include "common.h"

#define PTSAN_MAX_PATH 512

enum ptsan_color
{
  PTSAN_COLOR_AUTO,
  PTSAN_COLOR_ALWAYS,
  PTSAN_COLOR_NEVER
};

/* options.c says what each one means.  */
struct ptsan_options
{
  long malloc_context_size, exitcode, seed, color;
  bool abort_on_error, halt_on_error, alloc_dealloc_mismatch,
      new_delete_type_mismatch, randomize_ids, symbolize, print_stats,
      emulate_lam, share_ids, help;
  char log_path[PTSAN_MAX_PATH], suppressions[PTSAN_MAX_PATH];
};

extern PTSAN_HIDDEN struct ptsan_options ptsan_options;

/* Set the options for a process with these enum ptsan_mode bits, from
   __ptsan_default_options and then from the environment.  Stop the program if
   either is wrong.  */
void ptsan_options_read (unsigned modes);

#endif /* PTSAN_OPTIONS_H */
