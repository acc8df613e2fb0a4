// sources: gcc-plugin/mincut.c
/* The solver agrees with a search of every cut, on the cost and on the
   smallest source side.  */

#include "mincut.h"
#include "unit.h"

enum
{
  GRAPHS = 30000,
  MAX_NODES = 11,
  MAX_EDGES = 36
};

struct graph
{
  unsigned node_count, edge_count, source, sink;
  struct mincut_edge edges[MAX_EDGES];
};

/* Loops, parallel edges and edges into the source all occur.  Small
   capacities make ties, and large ones need all 64 bits.  */
static struct graph
random_graph (uint64_t seed)
{
  struct graph graph;
  unsigned nodes = graph.node_count = 2 + random_below (&seed, MAX_NODES - 1);
  graph.edge_count = random_below (&seed, MAX_EDGES + 1);
  graph.source = random_below (&seed, nodes);
  graph.sink = (graph.source + 1 + random_below (&seed, nodes - 1)) % nodes;

  unsigned variety = random_below (&seed, 2) ? 4 : 1000;
  unsigned scale = random_below (&seed, 2) ? 0 : 45;
  for (unsigned e = 0; e < graph.edge_count; e++)
    {
      struct mincut_edge *edge = &graph.edges[e];
      edge->from = random_below (&seed, nodes);
      edge->to = random_below (&seed, nodes);
      edge->capacity = random_below (&seed, 5)
                           ? (uint64_t)random_below (&seed, variety) << scale
                           : MINCUT_INFINITE;
    }
  return graph;
}

/* Return the cost of the cut whose source side is the bit set SIDE.  */
static uint64_t
cut_cost (const struct graph *graph, unsigned side)
{
  uint64_t cost = 0;
  for (unsigned e = 0; e < graph->edge_count && cost < MINCUT_INFINITE; e++)
    if ((side >> graph->edges[e].from & 1)
        && !(side >> graph->edges[e].to & 1))
      cost += graph->edges[e].capacity;
  return cost;
}

/* A subset is a smaller number, so the first cheapest cut is the smallest.  */
static uint64_t
brute_force (const struct graph *graph, unsigned *best_side)
{
  uint64_t best = MINCUT_INFINITE;
  for (unsigned side = 0; side < 1u << graph->node_count; side++)
    if ((side >> graph->source & 1) && !(side >> graph->sink & 1)
        && cut_cost (graph, side) < best)
      {
        best = cut_cost (graph, side);
        *best_side = side;
      }
  return best;
}

int
main (void)
{
  unsigned nontrivial = 0;
  for (unsigned seed = 0; seed < GRAPHS; seed++)
    {
      struct graph graph = random_graph (seed);
      unsigned side = 0;
      uint64_t cost = brute_force (&graph, &side);
      if (cost == MINCUT_INFINITE)
        continue;
      nontrivial += cost != 0;

      bool found[MAX_NODES];
      REQUIRE (mincut_solve (graph.node_count, graph.edges, graph.edge_count,
                             graph.source, graph.sink, found)
                   == cost,
               "seed %u", seed);
      for (unsigned n = 0; n < graph.node_count; n++)
        REQUIRE (found[n] == (side >> n & 1), "seed %u, node %u", seed, n);
    }
  REQUIRE (nontrivial > GRAPHS / 4, "only %u graphs had a flow", nontrivial);
  return 0;
}
