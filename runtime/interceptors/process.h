/* What starting another program needs.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_INTERCEPTORS_PROCESS_H
#define PTSAN_INTERCEPTORS_PROCESS_H

/* Remove the IDs from "environ" and from its strings, for good.  The C
   library reads them at times that no interceptor sees, and hands them to the
   kernel.  */
void ptsan_strip_environment (void);

#endif /* PTSAN_INTERCEPTORS_PROCESS_H */
