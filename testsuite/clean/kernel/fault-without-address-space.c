/* Unchecked code follows a tagged pointer when no more memory can be mapped.
 */
// expect: clean
// target: x86_64

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

int read_through (int **place);

int
main (void)
{
  int *value = malloc (sizeof *value);
  *value = 42;
  puts ("limiting");
  setrlimit (RLIMIT_AS, &(struct rlimit){ 0, 0 });
  printf ("%d\n", read_through (&value));
  free (value);
  return 0;
}
