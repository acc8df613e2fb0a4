/* Interceptors for threads and their synchronization.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <pthread.h>
#include <semaphore.h>
#include <threads.h>

#include "thread.def"

INTERCEPTOR (int, pthread_create, pthread_t *thread,
             const pthread_attr_t *attributes, void *(*start) (void *),
             void *argument)
{
  return ptsan_create_thread (
      check_write (CALL, thread, sizeof *thread),
      check_read (CALL, attributes, sizeof *attributes), start,
      value_for (start, argument));
}
