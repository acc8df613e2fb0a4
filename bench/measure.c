/* Runs a command, and appends its CPU time and peak memory to a file.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <errno.h>
#include <error.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double
seconds (struct timeval time)
{
  return time.tv_sec + time.tv_usec / 1e6;
}

/* Append "SECONDS KIB" to the file NAME.  */
static void
record (const char *name, const struct rusage *usage)
{
  FILE *file = fopen (name, "a");
  if (!file
      || fprintf (file, "%.6f %ld\n",
                  seconds (usage->ru_utime) + seconds (usage->ru_stime),
                  usage->ru_maxrss)
             < 0
      || fclose (file) != 0)
    error (EXIT_FAILURE, errno, "cannot write %s", name);
}

int
main (int argc, char **argv)
{
  if (argc < 3)
    error (EXIT_FAILURE, 0, "usage: measure FILE COMMAND...");

  pid_t child = fork ();
  if (child < 0)
    error (EXIT_FAILURE, errno, "cannot fork");
  if (child == 0)
    {
      execvp (argv[2], argv + 2);
      error (127, errno, "cannot run %s", argv[2]);
    }

  int status;
  struct rusage usage;
  if (wait4 (child, &status, 0, &usage) < 0)
    error (EXIT_FAILURE, errno, "cannot wait for %s", argv[2]);
  record (argv[1], &usage);
  return WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
}
