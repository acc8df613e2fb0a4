/* What the interposed functions that change the locale must do.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_INTERCEPTORS_LOCALE_TABLES_H
#define PTSAN_INTERCEPTORS_LOCALE_TABLES_H

/* This thread's locale may have changed.  */
void ptsan_locale_changed (void);

#endif /* PTSAN_INTERCEPTORS_LOCALE_TABLES_H */
