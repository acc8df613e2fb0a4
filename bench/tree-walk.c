/* A search tree, for counting instructions; see doc/platforms.md.
   SPDX-License-Identifier: GPL-3.0-or-later

   Its nodes come from sbrk and so have no IDs.  They take the same inline
   code as any pointer, and a LAM build follows them on any processor.  */

#include <stdio.h>
#include <unistd.h>

struct node
{
  struct node *left, *right;
  unsigned key, count;
};

/* Count KEY in the tree at ROOT, and return whether that took SPARE.  */
__attribute__ ((noipa)) static int
insert (struct node *root, unsigned key, struct node *spare)
{
  struct node *node = root;
  while (node->key != key)
    {
      struct node **link = key < node->key ? &node->left : &node->right;
      if (!*link)
        {
          spare->key = key;
          *link = spare;
          return 1;
        }
      node = *link;
    }
  node->count++;
  return 0;
}

int
main (void)
{
  enum
  {
    KEYS = 1 << 14,
    INSERTIONS = 100000
  };
  struct node *nodes = sbrk ((KEYS + 1) * sizeof *nodes);
  if (nodes == (void *)-1)
    return 1;
  unsigned used = 1, random = 1;
  for (int i = 0; i < INSERTIONS; i++)
    {
      random = random * 1664525 + 1013904223;
      used += insert (nodes, (random >> 16) % KEYS, nodes + used);
    }
  printf ("%u keys\n", used);
  return 0;
}
