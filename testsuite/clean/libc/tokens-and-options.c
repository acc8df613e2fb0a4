/* Tokenizers and getopt work on the program's own strings and arrays.  */
// expect: clean

#define _GNU_SOURCE
#include <getopt.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static void
split (void)
{
  char first[] = ",a,,b,", second[] = "x:y:", *state, *rest = second;
  for (char *token = strtok_r (first, ",", &state); token;
       token = strtok_r (NULL, ",", &state))
    printf ("%td %s\n", token - first, token);
  for (char *token; (token = strsep (&rest, ":"));)
    printf ("%td %s\n", token - second, token);

  wchar_t wide[] = L"u v", *wide_state;
  for (wchar_t *token = wcstok (wide, L" ", &wide_state); token;
       token = wcstok (NULL, L" ", &wide_state))
    printf ("%td %ls\n", token - wide, token);

  char bare[] = "file", nested[] = "folder/file";
  printf ("%s %s\n", dirname (bare), dirname (nested));
}

int
main (void)
{
  split ();
  const char *words[] = { "tool", "one", "-ab", "two", "--size", "4", "-cz" };
  int argc = sizeof words / sizeof *words;
  char **argv = malloc (argc * sizeof *argv);
  for (int i = 0; i < argc; i++)
    argv[i] = strdup (words[i]);

  const struct option options[] = { { "size", 1, NULL, 's' }, { 0 } };
  for (int c; (c = getopt_long (argc, argv, "abc:", options, NULL)) != -1;)
    printf ("%c %s\n", c, optarg ? optarg : "");
  for (int i = 0; i < argc; i++)
    {
      printf ("%s %d\n", argv[i], i == optind);
      free (argv[i]);
    }
  free (argv);
  return 0;
}
