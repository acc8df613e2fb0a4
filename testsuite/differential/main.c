/* Write a batch of the programs with the seeds from FIRST on, and of what the
   model expects of each.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "program.h"

#include <stdio.h>
#include <stdlib.h>

int
main (int argc, char **argv)
{
  if (argc != 3)
    {
      fputs ("usage: generate FIRST COUNT\n", stderr);
      return EXIT_FAILURE;
    }
  unsigned long first = strtoul (argv[1], NULL, 10);
  unsigned long after = first + strtoul (argv[2], NULL, 10);
  struct program program;

  puts ("#include \"support.h\"");
  for (unsigned long seed = first; seed < after; seed++)
    {
      generate (&program, seed);
      print_program (&program, seed);
    }

  /* The compiler may reorder a program's errors, so any of these will do.  */
  puts ("\nstatic const char kinds[] = \" heap-buffer-overflow"
        " stack-buffer-overflow global-buffer-overflow heap-use-after-free"
        " double-free \";\n\nconst struct batch_row batch_rows[] = {");
  for (unsigned long seed = first; seed < after; seed++)
    {
      struct outcome outcome = generate (&program, seed);
      printf ("  { \"%lu\", program_%lu, %s, %luu },\n", seed, seed,
              outcome.verdict == FAULTY ? "kinds" : "0", outcome.result);
    }
  puts ("  { 0 }\n};");
  return EXIT_SUCCESS;
}
