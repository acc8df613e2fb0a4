// sources: gcc-plugin/mincut.c
/* Large graphs, in the shapes that long functions have, are cut rightly and do
   not overflow the stack.  With quadratic time the test would not end.  */

#include "mincut.h"
#include "unit.h"

enum
{
  NODES = 200000,
  SOURCE = NODES,
  SINK = NODES + 1
};

static struct mincut_edge edges[5 * NODES];
static size_t edge_count;
static bool on_source_side[NODES + 2];

static void
add (unsigned from, unsigned to, uint64_t capacity)
{
  edges[edge_count++] = (struct mincut_edge){ from, to, capacity };
}

/* Join each node to the one STRIDE further on, both ways.  */
static void
add_chain (unsigned stride, uint64_t capacity)
{
  for (unsigned n = 0; n + stride < NODES; n++)
    {
      add (n, n + stride, capacity);
      add (n + stride, n, capacity);
    }
}

/* Solve and forget the graph.  Return the flow, once the cut has been seen to
   cost as much, which proves both to be the best.  */
static uint64_t
solve (const char *shape)
{
  uint64_t flow = mincut_solve (NODES + 2, edges, edge_count, SOURCE, SINK,
                                on_source_side);

  uint64_t cost = 0;
  for (size_t e = 0; e < edge_count; e++)
    if (on_source_side[edges[e].from] && !on_source_side[edges[e].to])
      cost += edges[e].capacity;
  REQUIRE (on_source_side[SOURCE] && !on_source_side[SINK], "%s", shape);
  REQUIRE (cost == flow, "%s", shape);
  edge_count = 0;
  return flow;
}

/* A chain whose first ENTRIES nodes each get one unit from the source, and
   whose last EXITS nodes each give one to the sink.  The lone node at an end
   gets or gives any amount.  */
static void
try_chain (const char *shape, unsigned entries, unsigned exits, uint64_t flow)
{
  add_chain (1, NODES);
  for (unsigned n = 0; n < entries; n++)
    add (SOURCE, n, entries == 1 ? MINCUT_INFINITE : 1);
  for (unsigned n = NODES - exits; n < NODES; n++)
    add (n, SINK, exits == 1 ? MINCUT_INFINITE : 1);
  REQUIRE (solve (shape) == flow, "%s", shape);
}

static void
try_random_ladder (const char *shape, uint64_t capacity)
{
  uint64_t seed = 1;
  add_chain (1, capacity);
  add_chain (2, capacity);
  for (unsigned n = 0; n < NODES; n++)
    if (random_below (&seed, 2))
      add (SOURCE, n, 1 + random_below (&seed, 9));
    else
      add (n, SINK, 1 + random_below (&seed, 9));
  solve (shape);
}

static void
try_islands (void)
{
  for (unsigned n = 0; n < NODES; n += 2)
    {
      add (SOURCE, n, 3);
      add (n, n + 1, 2);
      add (n + 1, SINK, MINCUT_INFINITE);
    }
  REQUIRE (solve ("islands") == NODES, "islands");
}

int
main (void)
{
  try_chain ("one path", 1, 1, NODES);
  try_chain ("many exits", 1, NODES - 1, NODES - 1);
  try_chain ("many entries", NODES - 1, 1, NODES - 1);
  try_chain ("entries, then exits", NODES / 2, NODES / 2, NODES / 2);
  try_random_ladder ("narrow ladder", 5);
  try_random_ladder ("middling ladder", 100);
  try_random_ladder ("wide ladder", NODES);
  try_islands ();
  return 0;
}
