// print_stats counts the peak, and the objects beyond the last ID.
// expect: clean
// options: print_stats=1:share_ids=0
// stderr: PTSan: warning: out of IDs for heap objects
// stderr: PTSan: peak live IDs: 5[0-9]{4}$
// stderr: PTSan: objects without an ID: 1[0-9]{4}$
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
