/* Printing reports, and what follows them.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_REPORT_H
#define PTSAN_REPORT_H

#include "object.h"
#include "trace.h"

enum ptsan_outcome
{
  PTSAN_STOP_IF_ASKED, /* As halt_on_error and the suppressions say.  */
  PTSAN_STOP,
  PTSAN_RETURN
};

struct ptsan_report
{
  const char *kind;
  uint64_t address; /* Not shown if HAS_ADDRESS is false.  */
  bool has_address;
  /* The second line is ACTION, and then how the LENGTH bytes at ADDRESS lie to
     OBJECT, if there is one.  */
  char action[160];
  uint64_t length;
  struct ptsan_object object;
  const char *hint; /* Or null.  */
  struct ptsan_place place;
  enum ptsan_outcome outcome;
};

/* Whether a report was printed for PLACE, so that no other should be.  */
bool ptsan_was_reported (const struct ptsan_place *place);

/* Print REPORT, and end the process unless it is to go on.  */
void ptsan_report (const struct ptsan_report *report);

/* Call FUNCTION (ARGUMENT) as the thread that is reporting: alone, with
   signals held, and on a stack of ample size.  */
void ptsan_run_exclusively (void (*function) (void *), void *argument);

/* Called after each report is printed, for debuggers to break on.  */
PTSAN_PUBLIC void __ptsan_on_report (void);

#endif /* PTSAN_REPORT_H */
