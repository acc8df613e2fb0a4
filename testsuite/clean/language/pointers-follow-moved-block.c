/* Pointers are moved by the distance between two objects, mostly to follow a
   block that has moved, and are used at once.  */
// expect: clean
// levels: -O0 -O1 -O2 -O3
// flags: -Wno-use-after-free

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define APART __attribute__ ((noipa))

enum
{
  LARGE = 1 << 20
};

struct node
{
  struct node *next;
  long value;
};

APART static int
after_realloc (size_t used)
{
  char *old = calloc (1, 16), *cursor = old + used;
  char *block = realloc (old, LARGE);
  cursor += block - old;
  for (size_t i = 0; i < 4 * used; i++)
    cursor[i] = i;
  int found = block[used + 20];
  free (block);
  return found;
}

APART static long
as_integers (long *old, long *cursor)
{
  uintptr_t before = (uintptr_t)old;
  long *block = realloc (old, LARGE);
  cursor = (long *)((char *)cursor - (before - (uintptr_t)block));
  *cursor = 5;
  long found = block[1];
  free (block);
  return found;
}

APART static long *
grow_stack (const long *old, size_t count)
{
  static long segments[2][64];
  static int used;
  long *segment = used < 2 ? segments[used++] : malloc (2 * count * 8);
  return memcpy (segment, old, count * sizeof *old);
}

/* The old segments stay, as in Tcl's interpreter.  */
APART static long
push_many (long *base, size_t size, long count)
{
  long *top = base;
  for (long i = 0; i < count; i++)
    {
      ptrdiff_t moved = 0;
      if (top == base + size)
        {
          moved = grow_stack (base, size) - base;
          size *= 2;
        }
      base += moved;
      top += moved;
      *top++ = i;
    }
  return top[-1] + base[3];
}

APART static int
from_stack_to_heap (int count)
{
  char small[8] = "", *start = small, *end = small + sizeof small,
       *cursor = small;
  for (int i = 0; i < count; i++)
    {
      if (cursor == end)
        {
          char *block = memcpy (malloc (LARGE), start, end - start);
          cursor += block - start;
          start = block;
          end = block + LARGE;
        }
      *cursor++ = i;
    }
  int found = start[5] + cursor[-1];
  if (start != small)
    free (start);
  return found;
}

APART static long
relink (struct node *block, struct node *old)
{
  long sum = 0;
  for (struct node *each = block; each->next; each = each->next)
    {
      each->next = (struct node *)((char *)each->next
                                   + ((char *)block - (char *)old));
      sum += each->next->value;
    }
  return sum;
}

/* One cursor serves two arrays, as in Python's sort.  */
APART static long
walk_in_step (long *keys, long *values, int count)
{
  ptrdiff_t offset = values - keys;
  long sum = 0;
  for (long *key = keys + 1; key < keys + count; key++)
    sum += key[offset] = *key + key[offset - 1];
  return sum;
}

int
main (void)
{
  long *numbers = calloc (4, sizeof *numbers);
  printf ("%d %ld\n", after_realloc (8), as_integers (numbers, numbers + 1));
  printf ("%ld %d\n", push_many (malloc (4 * sizeof (long)), 4, 100),
          from_stack_to_heap (40));
  long keys[] = { 3, 1, 4, 1, 5, 9, 2, 6 };
  printf ("%ld\n", walk_in_step (keys, calloc (1, sizeof keys), 8));

  struct node *list = calloc (4, sizeof *list);
  for (int i = 0; i < 3; i++)
    list[i] = (struct node){ list + i + 1, i };
  printf ("%ld\n", relink (realloc (list, LARGE), list));
}
