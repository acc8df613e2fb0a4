/* Minimum cuts in directed graphs, by Dinic's algorithm.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MINCUT_H
#define PTSAN_MINCUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C"
{
#endif

/* The capacity of an edge that may not be cut.  The finite capacities of a
   graph must add up to less.  */
#define MINCUT_INFINITE (UINT64_C (1) << 62)

  struct mincut_edge
  {
    unsigned from, to;
    uint64_t capacity;
  };

  /* Find the cheapest set of EDGES whose removal leaves no path from SOURCE
     to SINK, which must have a finite cost, and return that cost.  Set
     ON_SOURCE_SIDE[N] for each of the NODE_COUNT nodes; of several cheapest
     cuts, choose the one with the fewest nodes there.  Return
     MINCUT_INFINITE if memory runs out.  */
  uint64_t mincut_solve (unsigned node_count, const struct mincut_edge *edges,
                         size_t edge_count, unsigned source, unsigned sink,
                         bool *on_source_side);

#ifdef __cplusplus
}
#endif

#endif /* PTSAN_MINCUT_H */
