/* clone runs a function on a heap stack, with a pointer as its argument.  */
// expect: clean

#define _GNU_SOURCE
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

static int
child (void *number)
{
  return ++*(int *)number;
}

int
main (void)
{
  enum
  {
    SIZE = 1 << 18
  };
  char *stack = malloc (SIZE);
  int number = 4, status = 0;
  pid_t stored = 0;
  pid_t pid = clone (child, stack + SIZE,
                     CLONE_VM | CLONE_VFORK | CLONE_PARENT_SETTID | SIGCHLD,
                     &number, &stored);
  waitpid (pid, &status, 0);
  printf ("%d %d %d\n", number, WEXITSTATUS (status), pid == stored);
  free (stack);
  return 0;
}
