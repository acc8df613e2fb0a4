/* Unchecked code follows a tagged pointer by each addressing mode of AArch64,
   and its registers come out as they would without PTSan.  */
// expect: clean
// target: aarch64

#include <stdio.h>
#include <stdlib.h>

/* Pointers in memory reach unchecked code with their IDs.  */
struct span
{
  long *begin, *end;
};

long exercise (struct span *span);

int
main (void)
{
  enum
  {
    COUNT = 16
  };
  long *words = malloc (COUNT * sizeof *words);
  if (!words)
    return 1;
  for (int i = 0; i < COUNT; i++)
    words[i] = 100 + i;
  printf ("%ld\n", exercise (&(struct span){ words, words + COUNT }));
  for (int i = 0; i < COUNT; i++)
    printf ("%ld\n", words[i]);
  free (words);
  return 0;
}
