/* Interceptors for threads and their synchronization.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <pthread.h>
#include <semaphore.h>
#include <threads.h>

#include "thread.def"
