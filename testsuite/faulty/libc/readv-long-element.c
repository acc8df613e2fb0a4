/* An iovec claims more than its buffer has.  */
// expect: heap-buffer-overflow
// flags: -fno-builtin -w

#define _GNU_SOURCE
#include <fcntl.h>
#include <stdlib.h>
#include <sys/uio.h>

int
main (void)
{
  int zeros = open ("/dev/zero", O_RDONLY);
  struct iovec part = { malloc (8), 8 };
  readv (zeros, &part, 1);
  part.iov_len++;
  return readv (zeros, &part, 1); // BAD
}
