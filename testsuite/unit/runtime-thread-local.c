/* Thread-local variables have an ID for each thread, for as long as it lives.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan -pthread
// target: x86_64

#include <pthread.h>

#include "runtime.h"

#define COUNT 100

static const uint8_t record[] = { PTSAN_STORAGE_THREAD, 4, 0, 0, 0 };
static _Thread_local int variables[COUNT];
static pthread_key_t key;

static void
destroy (void *variable)
{
  REQUIRE (ptsan_room (variable) == 4, "a key's destructor may use it");
}

static void *
use_all (void *unused)
{
  (void)unused;
  REQUIRE (__ptsan_thread_local (variables, NULL) == variables, "no size yet");
  void *tagged[COUNT];
  for (int i = 0; i < COUNT; i++)
    tagged[i] = __ptsan_thread_local (&variables[i], record);
  for (int i = 0; i < COUNT; i++)
    REQUIRE (ptsan_room (tagged[i]) == 4
                 && __ptsan_thread_local (&variables[i], NULL) == tagged[i],
             "variable %d", i);
  pthread_setspecific (key, tagged[0]);
  return tagged[0];
}

int
main (void)
{
  pthread_key_create (&key, destroy);
  void *own = use_all (NULL);
  /* Enough to use up the pool if IDs were lost.  */
  for (int i = 0; i < 800; i++)
    {
      pthread_t thread;
      void *theirs;
      pthread_create (&thread, NULL, use_all, NULL);
      pthread_join (thread, &theirs);
      REQUIRE (!ptsan_room (theirs) && ptsan_room (own) == 4, "thread %d", i);
    }
  return 0;
}
