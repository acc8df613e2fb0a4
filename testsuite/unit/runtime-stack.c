/* Stack IDs through recursion, longjmp, coroutines, signals and threads.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan -pthread
// target: x86_64

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/time.h>
#include <ucontext.h>

#include "runtime.h"

static _Thread_local uint64_t deepest;
static _Thread_local unsigned unprotected;

/* Nest DEPTH frames, each with an object, and call BOTTOM in the last.  */
__attribute__ ((noipa)) static void
nest (unsigned depth, void (*bottom) (void))
{
  char local[8];
  uint64_t tagged = deepest = stack_begin (local, sizeof local);
  if (depth > 1)
    nest (depth - 1, bottom);
  else if (bottom)
    bottom ();
  if (ID (tagged) == PTSAN_DEFAULT_ID)
    unprotected++;
  else
    REQUIRE (ptsan_room ((void *)tagged) == sizeof local,
             "ID %u lost its object at depth %u", ID (tagged), depth);
  stack_end (tagged);
}

static void
test_delayed_reuse (void)
{
  for (int i = 0; i < 1000; i++)
    nest (1, NULL);
  unsigned first = ID (deepest);
  for (int i = 0; i < 200; i++)
    {
      nest (1, NULL);
      REQUIRE (ID (deepest) != first, "reused after %d calls", i);
    }
}

static jmp_buf target;

static void
jump (void)
{
  longjmp (target, 1);
}

static void
leave_scope_and_jump (void)
{
  ptsan_bounds (ID (deepest))->size = 0;
  jump ();
}

__attribute__ ((noipa)) static void
catch_jump (unsigned depth, void (*bottom) (void))
{
  if (!setjmp (target))
    nest (depth, bottom);
  __ptsan_unwound ();
}

static void
test_longjmp (void)
{
  for (int i = 0; i < 100000; i++)
    {
      catch_jump (1 + i % 7 + (i % 1000 ? 0 : 700),
                  i % 2 ? jump : leave_scope_and_jump);
      REQUIRE (ID (deepest) < 0x2000, "IDs leak: %u", ID (deepest));
      REQUIRE (!ptsan_room ((void *)deepest), "a skipped frame lives on");
    }
}

static ucontext_t scheduler, coroutine;

static void
yield_after_jump (void)
{
  catch_jump (3, jump);
  swapcontext (&coroutine, &scheduler);
}

static void
run_coroutine (void)
{
  nest (20, yield_after_jump);
}

static void
alternate (void)
{
  swapcontext (&scheduler, &coroutine);
  catch_jump (3, jump);
  nest (2000, NULL);
  swapcontext (&scheduler, &coroutine);
}

/* Each side unwinds while the other has live frames, above or below.  */
static void
test_coroutine (void *stack, size_t size)
{
  getcontext (&coroutine);
  coroutine.uc_stack = (stack_t){ .ss_sp = stack, .ss_size = size };
  coroutine.uc_link = &scheduler;
  makecontext (&coroutine, run_coroutine, 0);
  nest (20, alternate);
}

static void
test_coroutines (void)
{
  static char global[1 << 16];
  char local[1 << 16];
  uint64_t tagged = stack_begin (local, sizeof local);
  test_coroutine (global, sizeof global);
  test_coroutine (local, sizeof local);
  stack_end (tagged);
}

static volatile sig_atomic_t ticks;

static void
on_tick (int number)
{
  nest (number, NULL);
  ticks++;
}

static void
test_signals (void)
{
  struct itimerval often = { { 0, 50 }, { 0, 50 } }, never = { 0 };
  signal (SIGALRM, on_tick);
  setitimer (ITIMER_REAL, &often, NULL);
  while (ticks < 3000)
    nest (1 + ticks, NULL);
  setitimer (ITIMER_REAL, &never, NULL);
}

static void
test_dynamic (void)
{
  static const uint8_t record[] = { PTSAN_STORAGE_VLA, 0, 0, 0, 0 };
  char area[48];
  uint64_t chain = 0;
  void *high = __ptsan_dynamic_begin (&chain, area + 32, 16, record);
  void *middle = __ptsan_dynamic_begin (&chain, area + 16, 9, record);
  void *low = __ptsan_dynamic_begin (&chain, area, 5, record);
  REQUIRE (ptsan_room (middle) == 9 && ptsan_room (low) == 5, "bounds");

  /* As if a sweep had ended the newest, whose ID is then taken again.  */
  stack_end ((uint64_t)low);
  char other[4];
  uint64_t tagged;
  while (ID (tagged = stack_begin (other, 4)) != ID (low))
    stack_end (tagged);
  __ptsan_dynamic_end (&chain, area + 32);
  REQUIRE (!ptsan_room (middle) && ptsan_room (high) == 16, "the limit");
  __ptsan_dynamic_end (&chain, area + 48);
  REQUIRE (!ptsan_room (high) && !chain, "the end of the frame");
  REQUIRE (ptsan_room ((void *)tagged) == 4, "the stranger is left alone");
  stack_end (tagged);
}

static void
exit_thread (void)
{
  REQUIRE (ID (deepest) != PTSAN_DEFAULT_ID, "threads leak IDs");
  pthread_exit ((void *)deepest);
}

static void *
run_thread (void *unused)
{
  catch_jump (3, jump);
  REQUIRE (!ptsan_room ((void *)deepest), "a thread knows its stack");
  nest (40, exit_thread);
  return unused;
}

static void
test_threads (void)
{
  for (int i = 0; i < 2000; i++)
    {
      pthread_t thread;
      void *last_object;
      pthread_create (&thread, NULL, run_thread, NULL);
      pthread_join (thread, &last_object);
      REQUIRE (!ptsan_room (last_object), "an object outlives its thread");
    }
}

static void
recurse_deeply (void)
{
  nest (100000, NULL);
  REQUIRE (unprotected > 0 && unprotected < 90000, "%u", unprotected);
  REQUIRE (ID (__ptsan_malloc (1)) != PTSAN_DEFAULT_ID, "the heap has IDs");
  unprotected = 0;
  nest (1000, NULL);
  REQUIRE (unprotected == 0, "%u after the recursion", unprotected);
}

int
main (void)
{
  test_delayed_reuse ();
  test_dynamic ();
  nest (5, test_longjmp);
  test_coroutines ();
  test_signals ();
  test_threads ();
  REQUIRE (unprotected == 0, "%u objects had no ID", unprotected);
  REQUIRE_TEXT (stderr_of (recurse_deeply, 0), "out of IDs for stack");
  return 0;
}
