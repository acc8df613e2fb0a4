/* Run the rows of a batch, print a line for each that ends otherwise than it
   should, and fail if there is one.  With an argument, run only the row of
   that name, in this process.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "batch.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum
{
  WRONG_RESULT = 3,
  /* Ends a program that a missed error has sent into an endless loop.  */
  SECONDS_ALLOWED = 60
};

static int
run_row (const struct batch_row *row)
{
  alarm (SECONDS_ALLOWED);
  return row->run () == row->result || row->kinds ? 0 : WRONG_RESULT;
}

/* Run ROW in a child.  Return its wait status, and in TEXT the start of its
   stderr.  */
static int
run_child (const struct batch_row *row, char *text, size_t size)
{
  int ends[2], status;
  pid_t child = pipe (ends) == 0 ? fork () : -1;
  if (child < 0)
    {
      perror ("cannot start a child");
      exit (2);
    }
  if (child == 0)
    {
      dup2 (ends[1], STDERR_FILENO);
      _exit (run_row (row));
    }
  close (ends[1]);
  FILE *stream = fdopen (ends[0], "r");
  text[fread (text, 1, size - 1, stream)] = '\0';
  while (getc (stream) != EOF)
    continue;
  fclose (stream);
  waitpid (child, &status, 0);
  return status;
}

static bool
judge (const struct batch_row *row)
{
  static const char headline[] = "ERROR: PointerTagSanitizer: ";
  char text[512], kind[64] = "no report", word[sizeof kind + 2];
  int status = run_child (row, text, sizeof text);
  int code
      = WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
  const char *report = strstr (text, headline);
  if (report)
    sscanf (report + strlen (headline), "%63s", kind);
  snprintf (word, sizeof word, " %s ", kind);

  if (row->kinds ? code == 1 && strstr (row->kinds, word) : !code && !*text)
    return true;
  printf ("%s: expected%sbut got %s and %s (status %d)\n", row->name,
          row->kinds ? row->kinds : " a clean run ", kind,
          code == WRONG_RESULT ? "a wrong result" : "an end", code);
  fflush (stdout);
  return false;
}

int
main (int argc, char **argv)
{
  unsigned rows = 0, faulty = 0, wrong = 0;
  for (const struct batch_row *row = batch_rows; row->name; row++)
    if (argc == 1)
      {
        rows++;
        faulty += row->kinds != NULL;
        wrong += !judge (row);
      }
    else if (strcmp (argv[1], row->name) == 0)
      return run_row (row);
  printf ("%u programs, %u faulty, %u wrong\n", rows, faulty, wrong);
  return rows == 0 || wrong != 0;
}
