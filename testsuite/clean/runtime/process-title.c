// A program may overwrite its arguments and environment end to end, and may
// find the auxiliary vector after the environment.
// expect: clean
#include <stdio.h>
#include <string.h>

int
main (int argc, char **argv, char **envp)
{
  char *end = argv[argc - 1] + strlen (argv[argc - 1]);
  for (; *envp; envp++)
    if (*envp == end + 1)
      end = *envp + strlen (*envp);
  printf ("%d\n", envp[1] != NULL);
  memset (argv[0], 0, end - argv[0]);
  strcpy (argv[0], "title");
  puts (argv[0]);
  return 0;
}
