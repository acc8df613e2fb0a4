/* Interceptors for clocks, timers and calendars.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <sys/time.h>
#include <sys/times.h>
#include <time.h>

/* A struct tm that is read, as far as its standard members go.  */
#define CALENDAR READS (offsetof (struct tm, tm_isdst) + sizeof (int))

#include "time.def"
