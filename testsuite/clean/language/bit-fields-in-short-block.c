/* Bit-fields are read and compared in the last bytes of their objects.  */
// expect: clean

#include <stdio.h>
#include <stdlib.h>

struct __attribute__ ((packed)) header
{
  unsigned kind : 3, size : 17, last : 1;
};
struct node
{
  unsigned char tag : 4, mark : 4;
  long payload;
};

__attribute__ ((noipa)) static int
plain_leaf (const struct node *node)
{
  return node->tag == 2 && node->mark == 1;
}

int
main (void)
{
  struct header *headers = calloc (3, sizeof *headers);
  for (int i = 0; i < 3; i++)
    {
      headers[i].size = 1000 * i;
      headers[i].last = i == 2;
    }
  volatile size_t size = 1;
  struct node *leaf = calloc (1, size);
  leaf->tag = 2;
  leaf->mark = 1;
  printf ("%d %d\n", headers[2].size == 2000 && headers[2].last,
          plain_leaf (leaf));
  free (headers);
  free (leaf);
}
