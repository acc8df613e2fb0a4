/* Minimum cuts in directed graphs, by Dinic's algorithm.
   SPDX-License-Identifier: GPL-3.0-or-later

   A maximum flow saturates a minimum cut, and the nodes that the source can
   still reach afterwards are the smallest source side of any.  Dinic's
   algorithm finds that flow in phases: rank the nodes by their distance from
   the source, then push flow along paths that climb one rank at each step
   until none is left.

   A function's graph is made of small islands and of long chains with edges
   to the source and the sink all along, which would cost the textbook
   algorithm a phase for each link.  Three refinements avoid that:

   - Each island is solved alone, so that the phases which one needs cost the
     others nothing.
   - The sink has no rank, and a path may enter it from any, so that one
     phase serves all the exits along a chain.
   - The first phases begin by sweeping the source's supply towards the sink
     as far as it will go, so that one path serves all the entries along a
     chain.  Supply that is stranded on the way changes the cost of no
     cut.  */

#include "mincut.h"

#include <limits.h>
#include <stdlib.h>

#define NONE UINT_MAX

/* How many phases begin with a sweep.  Dinic's bound on the number of phases
   holds only once the sweeps are over.  */
#define SWEPT_PHASES 64

/* One direction of an edge.  Arcs 2K and 2K + 1 are each other's reverse.  */
struct arc
{
  uint64_t room; /* How much more it can carry.  */
  unsigned to;
  unsigned next; /* Another arc from the same node, or NONE.  */
};

/* The source and the sink have no arcs: their edges are folded into the
   SUPPLY and DEMAND of the other end.  */
struct node
{
  uint64_t supply;  /* How much more it can take from the source.  */
  uint64_t demand;  /* How much more it can give to the sink.  */
  unsigned first;   /* Its first arc, or NONE.  */
  unsigned untried; /* Its first arc that this phase has not given up.  */
  unsigned rank;    /* NONE if the source does not reach it.  */
  bool in_island;
};

/* A node on the path that is being explored.  */
struct step
{
  uint64_t offered; /* The most that the path can bring here.  */
  uint64_t taken;   /* How much of that has reached the sink.  */
  unsigned node;
};

struct network
{
  struct node *nodes;
  struct arc *arcs;
  unsigned arc_count;
  unsigned *island; /* The nodes of the island being solved.  */
  unsigned island_size;
  unsigned *queue;
  struct step *path;
};

static uint64_t
smaller (uint64_t a, uint64_t b)
{
  return a < b ? a : b;
}

/* Add two capacities, of which either may be infinite.  */
static uint64_t
capacity_sum (uint64_t a, uint64_t b)
{
  return smaller (a + b, MINCUT_INFINITE);
}

static void
add_arc (struct network *net, unsigned from, unsigned to, uint64_t room)
{
  net->arcs[net->arc_count] = (struct arc){ room, to, net->nodes[from].first };
  net->nodes[from].first = net->arc_count++;
}

/* Enter EDGE in NET.  Return the flow that it carries straight from SOURCE
   to SINK.  */
static uint64_t
add_edge (struct network *net, const struct mincut_edge *edge, unsigned source,
          unsigned sink)
{
  struct node *from = &net->nodes[edge->from], *to = &net->nodes[edge->to];

  if (from == to || edge->from == sink || edge->to == source)
    return 0;
  if (edge->from == source && edge->to == sink)
    return edge->capacity;

  if (edge->from == source)
    to->supply = capacity_sum (to->supply, edge->capacity);
  else if (edge->to == sink)
    from->demand = capacity_sum (from->demand, edge->capacity);
  else
    {
      add_arc (net, edge->from, edge->to, edge->capacity);
      add_arc (net, edge->to, edge->from, 0);
    }
  return 0;
}

/* Make the nodes that are connected to START the current island.  */
static void
collect_island (struct network *net, unsigned start)
{
  net->island[0] = start;
  net->island_size = 1;
  net->nodes[start].in_island = true;
  for (unsigned i = 0; i < net->island_size; i++)
    for (unsigned a = net->nodes[net->island[i]].first; a != NONE;
         a = net->arcs[a].next)
      {
        unsigned to = net->arcs[a].to;
        if (!net->nodes[to].in_island)
          {
            net->nodes[to].in_island = true;
            net->island[net->island_size++] = to;
          }
      }
}

/* Start a phase: rank the island's nodes.  Return true if flow can still
   reach the sink.  */
static bool
rank_island (struct network *net)
{
  unsigned queued = 0;
  for (unsigned i = 0; i < net->island_size; i++)
    {
      struct node *node = &net->nodes[net->island[i]];
      node->untried = node->first;
      node->rank = node->supply ? 0 : NONE;
      if (node->supply)
        net->queue[queued++] = net->island[i];
    }

  bool reaches_sink = false;
  for (unsigned i = 0; i < queued; i++)
    {
      const struct node *node = &net->nodes[net->queue[i]];
      reaches_sink |= node->demand != 0;
      for (unsigned a = node->first; a != NONE; a = net->arcs[a].next)
        {
          const struct arc *arc = &net->arcs[a];
          if (arc->room && net->nodes[arc->to].rank == NONE)
            {
              net->nodes[arc->to].rank = node->rank + 1;
              net->queue[queued++] = arc->to;
            }
        }
    }
  return reaches_sink;
}

/* Return NODE's first untried arc that has room and climbs one rank, or
   NONE.  */
static unsigned
climbing_arc (const struct network *net, struct node *node)
{
  for (; node->untried != NONE; node->untried = net->arcs[node->untried].next)
    {
      const struct arc *arc = &net->arcs[node->untried];
      if (arc->room && net->nodes[arc->to].rank == node->rank + 1)
        break;
    }
  return node->untried;
}

/* Bring OFFERED to NODE, and let the sink take what it can of it there.  */
static struct step
arrive (struct network *net, unsigned node, uint64_t offered)
{
  uint64_t taken = smaller (offered, net->nodes[node].demand);
  net->nodes[node].demand -= taken;
  return (struct step){ offered, taken, node };
}

/* Push as much of START's supply to the sink as this phase allows, and return
   the amount.  An arc is updated once, on the way back, for all the paths
   that share it.  */
static uint64_t
push_from (struct network *net, unsigned start)
{
  struct step *top = net->path;
  *top = arrive (net, start, net->nodes[start].supply);
  for (;;)
    {
      uint64_t left = top->offered - top->taken;
      unsigned a = left ? climbing_arc (net, &net->nodes[top->node]) : NONE;
      if (a != NONE)
        {
          *++top = arrive (net, net->arcs[a].to,
                           smaller (left, net->arcs[a].room));
          continue;
        }
      if (top == net->path)
        break;

      uint64_t taken = top->taken;
      top--;
      top->taken += taken;
      struct node *previous = &net->nodes[top->node];
      a = previous->untried;
      net->arcs[a].room -= taken;
      net->arcs[a ^ 1].room += taken;
      if (left)
        previous->untried = net->arcs[a].next;
    }
  net->nodes[start].supply -= top->taken;
  return top->taken;
}

/* Rank the island's nodes by their distance to the sink instead.  Leave those
   that reach it in the queue, nearest first, and return their number.  */
static unsigned
rank_from_sink (struct network *net)
{
  unsigned queued = 0;
  for (unsigned i = 0; i < net->island_size; i++)
    {
      struct node *node = &net->nodes[net->island[i]];
      node->rank = node->demand ? 0 : NONE;
      if (node->demand)
        net->queue[queued++] = net->island[i];
    }

  for (unsigned i = 0; i < queued; i++)
    {
      const struct node *node = &net->nodes[net->queue[i]];
      for (unsigned a = node->first; a != NONE; a = net->arcs[a].next)
        {
          unsigned from = net->arcs[a].to;
          if (net->arcs[a ^ 1].room && net->nodes[from].rank == NONE)
            {
              net->nodes[from].rank = node->rank + 1;
              net->queue[queued++] = from;
            }
        }
    }
  return queued;
}

/* Move each node's supply on to nodes that are nearer to the sink, starting
   with the farthest.  */
static void
sweep_island (struct network *net)
{
  for (unsigned i = rank_from_sink (net); i-- > 0;)
    {
      struct node *node = &net->nodes[net->queue[i]];
      for (unsigned a = node->first; a != NONE; a = net->arcs[a].next)
        {
          struct node *next = &net->nodes[net->arcs[a].to];
          if (next->rank >= node->rank)
            continue;
          uint64_t moved = smaller (smaller (node->supply, net->arcs[a].room),
                                    MINCUT_INFINITE - next->supply);
          node->supply -= moved;
          next->supply += moved;
          net->arcs[a].room -= moved;
          net->arcs[a ^ 1].room += moved;
        }
    }
}

/* Return the maximum flow through the current island.  The nodes left with a
   rank are its source side.  */
static uint64_t
solve_island (struct network *net)
{
  uint64_t flow = 0;
  for (unsigned phase = 0;; phase++)
    {
      if (phase < SWEPT_PHASES)
        sweep_island (net);
      if (!rank_island (net))
        return flow;
      for (unsigned i = 0; i < net->island_size; i++)
        if (net->nodes[net->island[i]].supply)
          flow += push_from (net, net->island[i]);
    }
}

/* Make NET a network of NODE_COUNT lone nodes, with space for EDGE_COUNT
   edges.  Return false if memory runs out.  */
static bool
create_network (struct network *net, unsigned node_count, size_t edge_count)
{
  *net = (struct network){ 0 };
  if (edge_count >= NONE / 2)
    return false;
  net->nodes = calloc (node_count, sizeof *net->nodes);
  net->arcs = calloc (2 * edge_count + 1, sizeof *net->arcs);
  net->island = calloc (node_count, sizeof *net->island);
  net->queue = calloc (node_count, sizeof *net->queue);
  net->path = calloc (node_count, sizeof *net->path);
  if (!net->nodes || !net->arcs || !net->island || !net->queue || !net->path)
    return false;
  for (unsigned n = 0; n < node_count; n++)
    net->nodes[n].first = NONE;
  return true;
}

static void
destroy_network (struct network *net)
{
  free (net->nodes);
  free (net->arcs);
  free (net->island);
  free (net->queue);
  free (net->path);
}

uint64_t
mincut_solve (unsigned node_count, const struct mincut_edge *edges,
              size_t edge_count, unsigned source, unsigned sink,
              bool *on_source_side)
{
  struct network net;
  if (!create_network (&net, node_count, edge_count))
    {
      destroy_network (&net);
      return MINCUT_INFINITE;
    }

  uint64_t flow = 0;
  for (size_t e = 0; e < edge_count; e++)
    flow += add_edge (&net, &edges[e], source, sink);

  for (unsigned n = 0; n < node_count; n++)
    {
      if (!net.nodes[n].in_island)
        {
          collect_island (&net, n);
          flow += solve_island (&net);
        }
      on_source_side[n] = n == source || net.nodes[n].rank != NONE;
    }

  destroy_network (&net);
  return flow;
}
