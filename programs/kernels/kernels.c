/* Small loops, one for each name that may be given as the argument.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define KERNEL __attribute__ ((noipa)) static

enum
{
  SIDE = 128,
  LENGTH = SIDE * SIDE
};

struct node
{
  struct node *next[2];
  unsigned key;
};

static float *x, *y, *z;
static struct node *nodes[LENGTH];

KERNEL void
axpy (float *to, const float *from, float factor, int n)
{
  for (int i = 0; i < n; i++)
    to[i] += factor * from[i];
}

KERNEL void
multiply (float *to, const float *left, const float *right, int n)
{
  for (int i = 0; i < n; i++)
    for (int k = 0; k < n; k++)
      for (int j = 0; j < n; j++)
        to[i * n + j] += left[i * n + k] * right[k * n + j];
}

KERNEL void
stencil (float *to, const float *from, int n)
{
  for (int i = 1; i < n - 1; i++)
    for (int j = 1; j < n - 1; j++)
      to[i * n + j] = from[(i - 1) * n + j] + from[(i + 1) * n + j]
                      + from[i * n + j - 1] + from[i * n + j + 1];
}

KERNEL void
select_above (float *to, const float *from, float limit, int n)
{
  for (int i = 0; i < n; i++)
    if (from[i] > limit)
      to[i] = from[i];
}

KERNEL int
search (const float *values, float limit, int n)
{
  for (int i = 0; i < n; i++)
    if (values[i] > limit)
      return i;
  return -1;
}

KERNEL unsigned
sum_list (const struct node *node)
{
  unsigned sum = 0;
  for (; node; node = node->next[0])
    sum += node->key;
  return sum;
}

/* Where KEY is, or would be, in the tree at *PLACE.  */
KERNEL struct node **
find_in_tree (struct node **place, unsigned key)
{
  while (*place && (*place)->key != key)
    place = &(*place)->next[(*place)->key < key];
  return place;
}

static void *
allocate (size_t size)
{
  void *block = calloc (1, size);
  if (!block)
    abort ();
  return block;
}

static double
run_list (void)
{
  double sum = 0;
  for (int i = 1; i < LENGTH; i++)
    nodes[i - 1]->next[0] = nodes[i];
  for (int round = 0; round < 20000; round++)
    sum += sum_list (nodes[0]);
  return sum;
}

static double
run_tree (void)
{
  struct node *root = NULL;
  double sum = 0;
  for (int i = 0; i < LENGTH; i++)
    *find_in_tree (&root, nodes[i]->key) = nodes[i];
  for (int i = 0; i < 500 * LENGTH; i++)
    sum += (*find_in_tree (&root, nodes[i % LENGTH]->key))->key;
  return sum;
}

/* Return a checksum, or a negative number if NAME is no array kernel.  */
static double
run_arrays (const char *name)
{
  double sum = 0;
  for (int round = 0; round < 2000; round++)
    if (strcmp (name, "multiply") == 0)
      multiply (z, x, y, SIDE);
    else if (strcmp (name, "axpy") == 0)
      for (int i = 0; i < 120; i++)
        axpy (z, x, 0.5f, LENGTH);
    else if (strcmp (name, "stencil") == 0)
      for (int i = 0; i < 80; i++)
        stencil (z, x, SIDE);
    else if (strcmp (name, "select") == 0)
      for (int i = 0; i < 30; i++)
        select_above (z, y, round, LENGTH);
    else if (strcmp (name, "search") == 0)
      for (int i = 0; i < 50; i++)
        sum += search (y, LENGTH - 2 - round, LENGTH);
    else
      return -1;
  for (int i = 0; i < LENGTH; i++)
    sum += z[i];
  return sum;
}

int
main (int argc, char **argv)
{
  const char *name = argc == 2 ? argv[1] : "";
  x = allocate (LENGTH * sizeof *x);
  y = allocate (LENGTH * sizeof *y);
  z = allocate (LENGTH * sizeof *z);
  for (unsigned i = 0; i < LENGTH; i++)
    {
      x[i] = i % 7;
      y[i] = i;
      nodes[i] = allocate (sizeof **nodes);
      nodes[i]->key = i * 2654435761u;
    }
  double sum = strcmp (name, "list") == 0   ? run_list ()
               : strcmp (name, "tree") == 0 ? run_tree ()
                                            : run_arrays (name);
  if (sum < 0)
    fprintf (stderr, "kernels: there is no kernel '%s'\n", name);
  else
    printf ("%.17g\n", sum);
  return sum < 0;
}
