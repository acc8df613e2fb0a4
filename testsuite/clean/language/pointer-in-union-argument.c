/* A union that is passed by reference may become one scalar argument of
   whatever type, even a function pointer, and still hold a tagged pointer.  */
// expect: clean
// options: print_stats=1
// stderr: faults: 0$

#include <stdio.h>
#include <stdlib.h>

struct value
{
  union
  {
    int (*function) (void);
    unsigned *hash;
    long number;
  } as;
  char kind;
};

__attribute__ ((noinline)) static unsigned
hash_of (const struct value *value)
{
  if (value->kind == 0)
    return (unsigned long)value->as.function % 7;
  return value->kind == 1 ? *value->as.hash : value->as.number;
}

int
main (int argc, char **argv)
{
  (void)argv;
  struct value *value = calloc (1, sizeof *value);
  value->kind = argc;
  value->as.hash = malloc (sizeof (unsigned));
  *value->as.hash = 41;
  printf ("%u\n", hash_of (value));
  free (value->as.hash);
  free (value);
}
