/* Runs a command, and appends its times and peak memory to a file.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <errno.h>
#include <error.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static volatile pid_t child;

/* A server is stopped through the process that measures it.  */
static void
forward (int number)
{
  kill (child, number);
}

static double
now (void)
{
  struct timespec time;
  clock_gettime (CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double
seconds (struct timeval time)
{
  return time.tv_sec + time.tv_usec / 1e6;
}

/* Append "LABEL CPU-SECONDS ELAPSED-SECONDS KIB" to the file NAME.  */
static void
record (const char *name, const char *label, double elapsed,
        const struct rusage *usage)
{
  FILE *file = fopen (name, "a");
  if (!file
      || fprintf (file, "%s %.6f %.6f %ld\n", label,
                  seconds (usage->ru_utime) + seconds (usage->ru_stime),
                  elapsed, usage->ru_maxrss)
             < 0
      || fclose (file) != 0)
    error (EXIT_FAILURE, errno, "cannot write %s", name);
}

int
main (int argc, char **argv)
{
  if (argc < 4)
    error (EXIT_FAILURE, 0, "usage: measure FILE LABEL COMMAND...");

  double start = now ();
  child = fork ();
  if (child < 0)
    error (EXIT_FAILURE, errno, "cannot fork");
  if (child == 0)
    {
      execvp (argv[3], argv + 3);
      error (127, errno, "cannot run %s", argv[3]);
    }

  signal (SIGTERM, forward);
  int status;
  struct rusage usage;
  if (wait4 (child, &status, 0, &usage) < 0)
    error (EXIT_FAILURE, errno, "cannot wait for %s", argv[3]);
  record (argv[1], argv[2], now () - start, &usage);
  return WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
}
