/* Reports come out whole in adverse conditions.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan -pthread -Wl,--no-as-needed -lstdc++
// target: x86_64

#include <pthread.h>
#include <signal.h>

#include "runtime.h"

/* Free a pointer into a block, in a function with a C++ name.  */
void misuse (int) __asm__("_ZN4shop6misuseEi");

static char *block;

__attribute__ ((noipa)) void
misuse (int offset)
{
  __ptsan_free (block + offset);
  abort ();
}

static void
with_corrupt_heap (void)
{
  /* This wrecks the top chunk, from which any further block would come.  */
  char *plain = malloc (40000);
  __asm__("" : "+r"(plain));
  memset (plain, 0xff, 40064);
  __asm__ volatile("" : : "r"(plain) : "memory");
  misuse (1);
}

static void
on_small_signal_stack (void)
{
  static char stack[16384];
  sigaltstack (&(stack_t){ .ss_sp = stack, .ss_size = sizeof stack }, NULL);
  sigaction (
      SIGHUP,
      &(struct sigaction){ .sa_handler = misuse, .sa_flags = SA_ONSTACK },
      NULL);
  raise (SIGHUP);
  abort ();
}

static void *
race (void *barrier)
{
  pthread_barrier_wait (barrier);
  misuse (1);
  return NULL;
}

static void
in_two_threads (void)
{
  pthread_barrier_t barrier;
  pthread_t thread;
  pthread_barrier_init (&barrier, NULL, 2);
  pthread_create (&thread, NULL, race, &barrier);
  race (&barrier);
}

static const char *
check (void (*scenario) (void))
{
  const char *text = stderr_of (scenario, 1);
  REQUIRE_TEXT (text, "ERROR: PointerTagSanitizer: bad-free");
  REQUIRE (!strstr (strstr (text, "ERROR") + 1, "ERROR"), "one:\n%s", text);
  REQUIRE_TEXT (text, "\ncall to free, 1 byte inside the 8-byte heap object");
  REQUIRE_TEXT (strstr (text, "SUMMARY"), " in shop::misuse(int)\n");
  return text;
}

int
main (void)
{
  block = __ptsan_malloc (8);
  check (with_corrupt_heap);
  REQUIRE_TEXT (check (on_small_signal_stack), " in on_small_signal_stack ");
  check (in_two_threads);
  return 0;
}
