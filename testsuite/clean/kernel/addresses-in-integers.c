/* System calls take addresses in the integer members of structures, and give
   cookies back whole.  */
// expect: clean

#define _GNU_SOURCE
#include <linux/aio_abi.h>
#include <linux/sched.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static void
write_asynchronously (void)
{
  aio_context_t context = 0;
  if (syscall (SYS_io_setup, 1, &context))
    return;
  char *text = strdup ("queued");
  struct iocb block = { .aio_data = (uintptr_t)text,
                        .aio_lio_opcode = IOCB_CMD_PWRITE,
                        .aio_fildes = fileno (tmpfile ()),
                        .aio_buf = (uintptr_t)text,
                        .aio_nbytes = strlen (text) };
  struct iocb *list[] = { &block };
  struct io_event event;
  if (syscall (SYS_io_submit, context, 1, list) == 1
      && syscall (SYS_io_getevents, context, 1, 1, &event, NULL) == 1)
    printf ("%lld %s\n", event.res, (char *)(uintptr_t)event.data);
  free (text);
}

int
main (void)
{
  write_asynchronously ();

  pid_t stored = 0;
  struct clone_args arguments = { .flags = CLONE_PARENT_SETTID,
                                  .parent_tid = (uintptr_t)&stored,
                                  .exit_signal = SIGCHLD };
  long child = syscall (SYS_clone3, &arguments, sizeof arguments);
  if (child == 0)
    _exit (0);
  printf ("%d %d\n", child == stored, wait (NULL) == child);
  return 0;
}
