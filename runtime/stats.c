/* Counts for print_stats.
   SPDX-License-Identifier: MIT  */

#include "stats.h"

#include "allocator.h"
#include "object.h"
#include "options.h"
#include "output.h"
#include "pool.h"
#include "report.h"

#define FAULT_SITES 1024
#define FAULT_SITES_SHOWN 10

struct ptsan_stats ptsan_stats;

struct gauge
{
  int now, peak;
};

static struct gauge all_ids, shared_ids, ids_by_kind[PTSAN_KIND_COUNT];

static uint64_t fault_count;
static struct fault_site
{
  const void *pc;
  uint64_t count;
} fault_sites[FAULT_SITES] PTSAN_BULKY;

static void
move_gauge (struct gauge *gauge, int change)
{
  int now = PTSAN_ADD (gauge->now, change), peak = PTSAN_LOAD (gauge->peak);
  while (now > peak
         && !__atomic_compare_exchange_n (&gauge->peak, &peak, now, false,
                                          __ATOMIC_RELAXED, __ATOMIC_RELAXED))
    continue;
}

void
ptsan_count_ids_slowly (enum ptsan_kind kind, int change)
{
  move_gauge (&all_ids, change);
  move_gauge (&ids_by_kind[ptsan_is_heap_kind (kind) ? PTSAN_KIND_HEAP : kind],
              change);
}

void
ptsan_count_shared_slowly (int change)
{
  ptsan_count_ids_slowly (PTSAN_KIND_HEAP, change);
  move_gauge (&shared_ids, change);
}

void
ptsan_stats_init (void)
{
  if (!ptsan_options.print_stats)
    return;
  /* Objects may have begun before the options were read.  */
  for (unsigned id = 1, limit = ptsan_pool_limit (); id < limit; id++)
    if (ptsan_slot (id)->busy || ptsan_kind_of (id) == PTSAN_KIND_STACK)
      ptsan_count_ids_slowly (ptsan_kind_of (id), 1);
  ptsan_stats.counting = true;
}

void
ptsan_count_fault (const void *pc)
{
  enum
  {
    PROBES = 16
  };
  if (!ptsan_stats.counting)
    return;
  PTSAN_ADD (fault_count, 1);
  for (unsigned i = 0; i < PROBES; i++)
    {
      struct fault_site *site = &fault_sites[((uint64_t)pc + i) % FAULT_SITES];
      const void *seen = NULL;
      if (__atomic_compare_exchange_n (&site->pc, &seen, pc, false,
                                       __ATOMIC_RELAXED, __ATOMIC_RELAXED)
          || seen == pc)
        {
          PTSAN_ADD (site->count, 1);
          return;
        }
    }
}

/* Print the busiest site that is not yet printed, or return false.  */
static bool
print_top_fault_site (void)
{
  struct fault_site *top = fault_sites;
  for (unsigned i = 1; i < FAULT_SITES; i++)
    if (fault_sites[i].count > top->count)
      top = &fault_sites[i];
  if (!top->count)
    return false;
  char where[PTSAN_MAX_FRAME_TEXT];
  ptsan_describe_instruction (top->pc, where);
  ptsan_note ("  %lu at %s", top->count, where);
  top->count = 0;
  return true;
}

static void
print_counts (void *unused)
{
  (void)unused;
  ptsan_note ("peak live IDs: %d", all_ids.peak);
  for (unsigned kind = 0; kind < PTSAN_KIND_COUNT; kind++)
    if (ids_by_kind[kind].peak > 0)
      ptsan_note ("  %s: %d", ptsan_kind_name (kind), ids_by_kind[kind].peak);
  if (shared_ids.peak > 0)
    ptsan_note ("peak heap objects that share IDs: %d", shared_ids.peak);
  ptsan_note ("objects without an ID: %lu", ptsan_stats.unprotected);
  if (!ptsan_heap_is_tracked ())
    ptsan_note ("the program has its own malloc, whose blocks get no IDs");
  ptsan_note ("faults: %lu", fault_count);
  for (unsigned i = 0; i < FAULT_SITES_SHOWN && print_top_fault_site (); i++)
    continue;
}

/* The lowest priority runs last, even in a static link.  */
__attribute__ ((destructor (101))) static void
print_stats (void)
{
  if (ptsan_stats.counting)
    ptsan_run_exclusively (print_counts, NULL);
}
