/* Keeping sites: their stacks, when one frame is not enough, and numbers.
   SPDX-License-Identifier: MIT

   Each different stack is stored once and for ever, in a hash table that
   takes no lock.  When that is full, sites fall back to one frame.  */

#include "site.h"

#include <string.h>

#include "options.h"
#include "system.h"
#include "trace.h"

#define BUCKET_COUNT (1 << 14)
#define STORE_WORDS (4 << 20)

struct stored_stack
{
  struct stored_stack *next;
  uint64_t count;
  uint64_t pcs[];
};

struct store
{
  struct stored_stack *buckets[BUCKET_COUNT];
  uint64_t used;
  uint64_t words[STORE_WORDS];
};

static struct store *the_store;

uint64_t ptsan_numbered_sites[1 << PTSAN_SITE_NUMBER_BITS] PTSAN_BULKY;

/* The unwinder may allocate.  */
static _Thread_local bool unwinding;

static struct store *
get_store (void)
{
  static uint32_t lock;
  if (!PTSAN_LOAD (the_store))
    {
      ptsan_lock (&lock);
      if (!the_store)
        PTSAN_STORE (the_store, ptsan_map_pages (sizeof *the_store));
      ptsan_unlock (&lock);
    }
  return the_store;
}

/* Return the stored copy of TRACE, or null if there is no room.  */
static const struct stored_stack *
intern (struct store *store, const struct ptsan_trace *trace)
{
  size_t bytes = trace->count * sizeof *trace->pcs;
  uint64_t hash = 0;
  for (unsigned i = 0; i < trace->count; i++)
    hash = (hash + trace->pcs[i]) * 0x9e3779b97f4a7c15;
  struct stored_stack **bucket = &store->buckets[(hash >> 32) % BUCKET_COUNT];
  struct stored_stack *stack;
  for (stack = PTSAN_LOAD (*bucket); stack; stack = stack->next)
    if (stack->count == trace->count
        && memcmp (stack->pcs, trace->pcs, bytes) == 0)
      return stack;

  uint64_t words = (sizeof *stack + bytes) / sizeof *store->words;
  uint64_t end = PTSAN_ADD (store->used, words);
  if (end > STORE_WORDS)
    return NULL;
  stack = (struct stored_stack *)&store->words[end - words];
  stack->count = trace->count;
  memcpy (stack->pcs, trace->pcs, bytes);
  stack->next = PTSAN_LOAD (*bucket);
  while (!__atomic_compare_exchange_n (bucket, &stack->next, stack, false,
                                       __ATOMIC_RELEASE, __ATOMIC_RELAXED))
    continue;
  return stack;
}

uint64_t
ptsan_site (const void *pc)
{
  ptsan_thread_identify ();
  int depth = ptsan_options.malloc_context_size;
  if (depth == 0)
    return 0;
  uint64_t where = (uint64_t)pc;
  if (depth > 1 && !unwinding)
    {
      unwinding = true;
      struct ptsan_trace trace;
      ptsan_trace_capture (&trace, pc, depth);
      struct store *store = get_store ();
      const struct stored_stack *stack = store ? intern (store, &trace) : NULL;
      if (stack)
        where = (uint64_t)stack | PTSAN_SITE_DEEP;
      unwinding = false;
    }
  return ptsan_with_id (where, ptsan_thread.number);
}

unsigned
ptsan_site_number_slowly (uint64_t site)
{
  enum
  {
    PROBES = 8
  };
  unsigned first = ptsan_site_hash (site);
  for (unsigned i = 0; site && i < PROBES; i++)
    {
      unsigned number = (first + i) % PTSAN_COUNT_OF (ptsan_numbered_sites);
      uint64_t seen = PTSAN_LOAD (ptsan_numbered_sites[number]);
      if (PTSAN_LIKELY (seen == site)
          || (!seen && number
              && __atomic_compare_exchange_n (
                  &ptsan_numbered_sites[number], &seen, site, false,
                  __ATOMIC_RELAXED, __ATOMIC_RELAXED)))
        return number;
    }
  return 0;
}

uint64_t
ptsan_numbered_site (unsigned number)
{
  return ptsan_numbered_sites[number % PTSAN_COUNT_OF (ptsan_numbered_sites)];
}

uint64_t
ptsan_vetted_site (uint64_t word)
{
  const struct stored_stack *stack = ptsan_strip ((void *)word);
  bool is_stored = the_store
                   && (uint64_t)stack - (uint64_t)the_store->words
                          < sizeof the_store->words
                   && stack->count <= PTSAN_MAX_FRAMES;
  return !(word & PTSAN_SITE_DEEP) || is_stored ? word : 0;
}

void
ptsan_site_trace (uint64_t site, struct ptsan_trace *trace)
{
  trace->count = 1;
  trace->pcs[0] = ptsan_address_of (site);
  if (site & PTSAN_SITE_DEEP)
    {
      const struct stored_stack *stack = ptsan_strip ((void *)site);
      trace->count = stack->count;
      memcpy (trace->pcs, stack->pcs, stack->count * sizeof *stack->pcs);
    }
}
