/* Pointers that the kernel finds behind the arguments of syscall, which an
   unchecked library calls as libaio and libnuma do.  */
// expect: clean

#include <errno.h>
#include <linux/aio_abi.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

long library_submit (aio_context_t context, struct iocb **blocks);
long library_locate (void **pages, int *nodes);
long library_wait (int **lock);
long library_close (int descriptor);

static void
show (const char *what, long result)
{
  printf ("%s: %ld, %d\n", what, result, result < 0 ? errno : 0);
}

int
main (void)
{
  aio_context_t context = 0;
  struct iocb block = { .aio_lio_opcode = IOCB_CMD_PWRITE,
                        .aio_fildes = fileno (tmpfile ()),
                        .aio_buf = (uintptr_t) "queued",
                        .aio_nbytes = 6 };
  if (syscall (SYS_io_setup, 1, &context) == 0)
    show ("submit", library_submit (context, (struct iocb *[]){ &block }));

  int *word = calloc (1, sizeof *word), node = 0;
  show ("locate", library_locate ((void *[]){ word }, &node));
  printf ("found: %d\n", node >= 0);
  show ("wait", library_wait (&word));
  show ("close", library_close (-1));

  sigset_t mask;
  sigemptyset (&mask);
  struct
  {
    sigset_t *mask;
    size_t size;
  } sized = { &mask, _NSIG / 8 };
  show ("select", syscall (SYS_pselect6, 0, NULL, NULL, NULL,
                           &(struct timespec){ 0 }, &sized));

  /* An unwinder asks whether a page is there.  */
  uintptr_t page = ((uintptr_t)&mask - 1) & -4096ul;
  show ("probe", syscall (SYS_write, block.aio_fildes, page, 1));
  free (word);
}
