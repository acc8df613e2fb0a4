/* Of several accesses with one test, the report names the bad one.  */
// expect: heap-buffer-overflow
// stderr: 0 bytes after the 16-byte

#include <stdlib.h>

struct node
{
  long key;
  double weight;
  short depth;
};

__attribute__ ((noipa)) static void
set (struct node *node, long key)
{
  node->key = key;
  node->weight = key;
  node->depth = key; // BAD
}

int
main (void)
{
  set (malloc (18), 1);
  set (malloc (16), 1);
  return 0;
}
