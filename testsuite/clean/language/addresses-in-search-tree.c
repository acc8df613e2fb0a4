/* A tree of addresses in integers is built by comparing its own members, and
   searched with a cast, a parameter or an address that has no ID.  */
// expect: clean
// levels: -O0 -O2 -O3

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define APART __attribute__ ((noipa))

enum
{
  COUNT = 300
};

#define TREE(name, type)                                                      \
  struct name                                                                 \
  {                                                                           \
    type start;                                                               \
    struct name *children[2];                                                 \
  };                                                                          \
                                                                              \
  APART static void name##_add (struct name **link, struct name *node)        \
  {                                                                           \
    while (*link)                                                             \
      link = &(*link)->children[node->start > (*link)->start];                \
    *link = node;                                                             \
  }                                                                           \
                                                                              \
  static inline int name##_has (const struct name *node, type key)            \
  {                                                                           \
    while (node && (key < node->start || key >= node->start + 8))             \
      node = node->children[key > node->start];                               \
    return node != NULL;                                                      \
  }                                                                           \
                                                                              \
  static void name##_try (char **blocks)                                      \
  {                                                                           \
    static struct name nodes[COUNT];                                          \
    struct name *root = NULL;                                                 \
    int found = 0, found_plain = 0;                                           \
    for (int i = 0; i < COUNT; i++)                                           \
      {                                                                       \
        nodes[i].start = (type)blocks[i];                                     \
        name##_add (&root, &nodes[i]);                                        \
      }                                                                       \
    for (int i = 0; i < COUNT; i++)                                           \
      {                                                                       \
        found += name##_has (root, (type)(blocks[i] + 7));                    \
        found_plain += name##_has (root, printed (blocks[i] + 1));            \
      }                                                                       \
    printf ("%d %d\n", found, found_plain);                                   \
  }

/* The address, as /proc or a signal would give it.  */
static unsigned long
printed (const void *pointer)
{
  char text[32];
  snprintf (text, sizeof text, "%p", pointer);
  return strtoul (text, NULL, 16);
}

TREE (natural, unsigned long)
TREE (whole, long)

static inline int
is_between (uintptr_t address, uintptr_t low, uintptr_t high)
{
  return address >= low && address < high;
}

int
main (void)
{
  /* Reused memory puts the IDs in another order than the addresses.  */
  static char *blocks[COUNT];
  for (int round = 0; round < 2; round++)
    for (int i = 0; i < COUNT; i++)
      {
        free (blocks[i]);
        blocks[i] = malloc (16 + (i * 37 + round * 91) % 200);
      }
  natural_try (blocks);
  whole_try (blocks);
  printf ("%d\n", is_between ((uintptr_t)blocks[0], printed (blocks[0]),
                              printed (blocks[0] + 1)));
}
