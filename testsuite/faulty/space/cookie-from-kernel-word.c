/* A pointer that has been through one of the kernel's integers gets its bounds
   back.  */
// expect: heap-buffer-overflow

#include <linux/io_uring.h>
#include <stdint.h>
#include <stdlib.h>

__attribute__ ((noipa)) static void
complete (const struct io_uring_cqe *cqe)
{
  char *buffer = (char *)(uintptr_t)cqe->user_data;
  buffer[cqe->res] = 0; // BAD
}

int
main (void)
{
  char *buffer = malloc (16);
  complete (&(struct io_uring_cqe){ (uintptr_t)buffer, 16 });
  free (buffer);
}
