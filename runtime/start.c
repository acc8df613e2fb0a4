/* Starting the runtime.
   SPDX-License-Identifier: MIT  */

#include "start.h"

#include <errno.h>
#include <sys/auxv.h>
#include <sys/random.h>

#include "allocator.h"
#include "arch/x86_64/lam.h"
#include "fault/fault.h"
#include "options.h"
#include "output.h"
#include "pool.h"
#include "stats.h"
#include "suppressions.h"
#include "thread.h"

static void
do_nothing (void)
{
}

/* The dynamic linker calls this while it relocates the runtime, and thus
   before any resolver or initializer of the modules that depend on it.  */
static __typeof__ (do_nothing) *
resolve_early (void)
{
  ptsan_map_tables ();
  return do_nothing;
}

static void map_tables_early (void) __attribute__ ((ifunc ("resolve_early")));

/* Act on the options, which have just been set or changed.  */
static void
apply_options (void)
{
  ptsan_suppressions_load (ptsan_options.suppressions);
  uint64_t seed = ptsan_options.seed;
  if (!seed && !ptsan_options.randomize_ids)
    return;
  /* The kernel's gift also makes the stack protector's secret, so it is the
     second choice.  */
  if (!seed && getrandom (&seed, sizeof seed, GRND_NONBLOCK) != sizeof seed)
    seed = ((const ptsan_unaligned64 *)getauxval (AT_RANDOM))[1];
  ptsan_pool_randomize (seed);
}

__attribute__ ((constructor)) void
ptsan_start (void)
{
  static bool started;
  if (started)
    return;
  started = true;
  int saved_errno = errno;
  map_tables_early ();
  ptsan_allocator_init ();
  ptsan_thread_init ();
  ptsan_thread_identify ();
  ptsan_fault_init ();
  ptsan_options_read (0);
  apply_options ();
  ptsan_stats_init ();
  /* The heap's quick paths neither count nor unwind.  */
  if (!ptsan_options.print_stats && ptsan_options.malloc_context_size == 1)
    ptsan_pool_allow_caching ();
  errno = saved_errno;
}

void
ptsan_enter_modes (unsigned modes)
{
  static unsigned current;
  if (!(modes & ~current))
    return;
  current |= modes;
  ptsan_options_read (current);
#ifdef __x86_64__
  if (current & PTSAN_MODE_LAM)
    ptsan_lam_start ();
#endif
  apply_options ();
  if (current & PTSAN_MODE_STRICT)
    ptsan_become_strict ();
}
