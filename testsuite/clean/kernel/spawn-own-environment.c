/* A child gets the arguments, environment and signal mask that the program
   made.  */
// expect: clean

#define _GNU_SOURCE
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *const constant[] = { "SIZE=small", NULL };

int
main (void)
{
  char path[] = "PATH=/usr/bin:/bin";
  char *own[] = { path, strdup ("SIZE=large"), NULL };
  char *argv[] = { "sh", "-c", strdup ("echo $SIZE"), NULL };
  pid_t child;
  int status;
  environ = own;
  if (posix_spawnp (&child, argv[0], NULL, NULL, argv, own)
      || waitpid (child, &status, 0) != child || status)
    return 1;

  environ = (char **)constant;
  if (system (argv[2]))
    return 2;

  sigset_t set;
  sigemptyset (&set);
  sigaddset (&set, SIGSEGV);
  sigprocmask (SIG_SETMASK, &set, NULL);
  environ = own;
  return execlp ("grep", "grep", "SigBlk", "/proc/self/status", (char *)NULL);
}
