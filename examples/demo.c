/* An off-by-one error for PTSan to catch: "./bootstrap demo" runs this.
   SPDX-License-Identifier: MIT  */

#include <stdio.h>
#include <stdlib.h>

static void
fill (int *squares, int count)
{
  for (int i = 0; i <= count; i++) /* Should be "<".  */
    squares[i] = i * i;
}

int
main (int argc, char **argv)
{
  int count = argc > 1 ? atoi (argv[1]) : 10;
  int *squares = malloc (count * sizeof *squares);
  if (!squares)
    return EXIT_FAILURE;

  fill (squares, count);
  for (int i = 0; i < count; i++)
    printf ("%d\n", squares[i]);
  free (squares);
  return EXIT_SUCCESS;
}
