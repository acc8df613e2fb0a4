/* Where, and on which thread, an object was allocated or freed.
   SPDX-License-Identifier: MIT

   A site is one word: a return address, and above it the thread's number.
   With PTSAN_SITE_DEEP the address is that of a whole stack.  Zero means
   unknown.  */

#ifndef PTSAN_SITE_H
#define PTSAN_SITE_H

#include "thread.h"

#define PTSAN_SITE_DEEP ((uint64_t)1 << 63)

/* The site of the call that returns to PC.  */
uint64_t ptsan_site (const void *pc);

/* The same, if the thread is known and sites have one frame.  */
PTSAN_INLINE uint64_t
ptsan_shallow_site (const void *pc)
{
  return ptsan_with_id ((uint64_t)pc, ptsan_thread.number);
}

PTSAN_INLINE unsigned
ptsan_site_thread (uint64_t site)
{
  return ptsan_id_of (site) & PTSAN_MAX_THREAD_NUMBER;
}

/* A hash set of sites, in which a site's position is its number.  */
#define PTSAN_SITE_NUMBER_BITS 14
extern PTSAN_HIDDEN uint64_t ptsan_numbered_sites[1 << PTSAN_SITE_NUMBER_BITS];

PTSAN_INLINE unsigned
ptsan_site_hash (uint64_t site)
{
  return site * 0x9e3779b97f4a7c15 >> (64 - PTSAN_SITE_NUMBER_BITS);
}

/* A 16-bit name for SITE; zero, which names the unknown site, if there are too
   many.  */
unsigned ptsan_site_number_slowly (uint64_t site);

/* The same, with no call in the usual case.  */
PTSAN_INLINE unsigned
ptsan_site_number (uint64_t site)
{
  unsigned number = ptsan_site_hash (site);
  return PTSAN_LIKELY (PTSAN_LOAD (ptsan_numbered_sites[number]) == site)
             ? number
             : ptsan_site_number_slowly (site);
}

uint64_t ptsan_numbered_site (unsigned number);

/* WORD, if it is safe to use as a site; else the unknown site.  */
uint64_t ptsan_vetted_site (uint64_t word);

struct ptsan_trace;

/* Set *TRACE to the stack of SITE.  */
void ptsan_site_trace (uint64_t site, struct ptsan_trace *trace);

#endif /* PTSAN_SITE_H */
