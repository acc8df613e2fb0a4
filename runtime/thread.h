/* A thread's life: its number, its stack, and giving back its IDs.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_THREAD_H
#define PTSAN_THREAD_H

#include "common.h"

struct ptsan_thread
{
  /* The stack that the thread began on; both zero if that is unknown.  */
  uint64_t stack_low, stack_high;
  uint16_t number; /* 0 for the main thread; others count from 1.  */
  bool known;      /* The fields above are set.  */
  bool watched;    /* The runtime will hear of the thread's end.  */
  uint8_t endings; /* How many rounds of key destructors have run.  */
};

#define PTSAN_MAX_THREAD_NUMBER 0x7fff

extern PTSAN_HIDDEN _Thread_local struct ptsan_thread ptsan_thread;

PTSAN_INLINE bool
ptsan_is_on_own_stack (uint64_t address)
{
  return address >= ptsan_thread.stack_low
         && address < ptsan_thread.stack_high;
}

/* Prepare to hear of the end of threads.  */
void ptsan_thread_init (void);

/* Fill in ptsan_thread.  */
void ptsan_thread_identify (void);

/* The same, and arrange that the IDs which this thread holds are given back
   when it ends.  */
void ptsan_thread_watch (void);

#endif /* PTSAN_THREAD_H */
