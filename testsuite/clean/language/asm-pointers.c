/* An asm follows and advances pointers, in either dialect.  */
// expect: clean
// target: x86_64
// flags: -masm=intel

#include <stdio.h>
#include <stdlib.h>

int
main (void)
{
  char source[6] = "hello", *copy = malloc (6), *to = copy;
  const char *from = source;
  size_t count = 6;
  __asm__ volatile("rep movsb"
                   : "+D"(to), "+S"(from), "+c"(count)
                   :
                   : "memory");
  __asm__("{incb %0|inc %0}" : "+m"(copy[4]));
  printf ("%s %td %td %d\n", copy, to - copy, from - source, to[-2]);
  free (copy);
}
