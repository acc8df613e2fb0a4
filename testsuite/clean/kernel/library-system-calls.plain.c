#include <linux/aio_abi.h>
#include <linux/futex.h>
#include <stddef.h>
#include <sys/syscall.h>
#include <unistd.h>

long
library_submit (aio_context_t context, struct iocb **blocks)
{
  return syscall (SYS_io_submit, context, 1, blocks);
}

long
library_locate (void **pages, int *nodes)
{
  return syscall (SYS_move_pages, 0, 1, pages, NULL, nodes, 0);
}

/* The lock is not 1, so this returns at once.  */
long
library_wait (int **lock)
{
  return syscall (SYS_futex, *lock, FUTEX_WAIT, 1, NULL);
}

long
library_close (int descriptor)
{
  return syscall (SYS_close, descriptor);
}
