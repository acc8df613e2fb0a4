// print_stats counts the objects that share IDs, none of which goes unchecked.
// expect: clean
// options: print_stats=1
// stderr: PTSan: peak heap objects that share IDs: 3[0-9]{4}$
// stderr: PTSan: peak live IDs: 70[0-9]{3}$
// stderr: PTSan: objects without an ID: 0$
// stderr: PTSan: faults: 0$
#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  void **list = NULL;
  for (int i = 0; i < 70000; i++)
    {
      void **cell = malloc (sizeof *cell);
      *cell = list;
      list = cell;
    }
  int count = 0;
  for (; list; count++)
    {
      void **next = *list;
      free (list);
      list = next;
    }
  printf ("%d\n", count);
  return 0;
}
