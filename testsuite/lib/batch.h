/* Many small programs in one executable.  A generated unit defines the table,
   and batch.c runs each row in a process of its own.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_BATCH_H
#define PTSAN_BATCH_H

struct batch_row
{
  const char *name;
  unsigned long (*run) (void);
  /* The kinds of report that will do, each between blanks; or null if the
     program is correct and must return RESULT.  */
  const char *kinds;
  unsigned long result;
};

/* Ends with a null name.  */
extern const struct batch_row batch_rows[];

#endif /* PTSAN_BATCH_H */
