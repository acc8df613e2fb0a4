/* The runtime's messages.
   SPDX-License-Identifier: MIT

   These allocate nothing and preserve errno.  */

#ifndef PTSAN_OUTPUT_H
#define PTSAN_OUTPUT_H

#include "common.h"

#define PTSAN_PRINTF(position)                                                \
  __attribute__ ((format (printf, position, position + 1)))

/* Write to stderr, or where log_path says.  Long text is cut short.  */
void ptsan_print (const char *format, ...) PTSAN_PRINTF (1);

/* The same, as one line after "==PID==PTSan: ".  */
void ptsan_note (const char *format, ...) PTSAN_PRINTF (1);
#define ptsan_warn(...) ptsan_note ("warning: " __VA_ARGS__)

/* Say why the runtime cannot go on, and exit with status 1.  */
#define ptsan_fatal(...) (ptsan_note ("error: " __VA_ARGS__), ptsan_exit (1))

/* End the process at once.  */
_Noreturn void ptsan_exit (int status);

/* Whether output should have colours.  */
bool ptsan_output_has_color (void);

#endif /* PTSAN_OUTPUT_H */
