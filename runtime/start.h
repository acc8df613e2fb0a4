/* Starting the runtime.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_START_H
#define PTSAN_START_H

#include "common.h"

/* Do all that the runtime's constructor does, unless that is done.  */
void ptsan_start (void);

/* A module has units with these enum ptsan_mode bits.  Modes belong to the
   whole process, and last.  */
void ptsan_enter_modes (unsigned modes);

#endif /* PTSAN_START_H */
