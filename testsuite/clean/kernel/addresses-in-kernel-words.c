/* The kernel reads addresses from the integers of its structs, often in memory
   that no interceptor sees.  They must have no ID.  */
// expect: clean

#include <linux/io_uring.h>
#include <linux/videodev2.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>

#define APART __attribute__ ((noipa))

/* From a program's own copy of a header.  */
struct new_request
{
  __u32 flags;
  __aligned_u64 buffer;
  __u64 more[2];
};

struct private_io_uring_sqe
{
  union
  {
    uint64_t offset, address;
  };
};

/* Not the kernel's.  */
struct entry
{
  __u64 key;
  struct entry *next;
};

static char global[] = "global";
static struct new_request ready = { .buffer = (uintptr_t)global };

APART static void
show (const char *what, const void *word)
{
  uint64_t bits;
  memcpy (&bits, word, sizeof bits);
  printf ("%s: top %x\n", what, (unsigned)(bits >> 48));
}

APART static uint64_t
to_word (const void *pointer)
{
  return (uintptr_t)pointer;
}

APART static void
set_offset (struct io_uring_sqe *sqe, uint64_t offset)
{
  sqe->off = offset;
}

APART static void
prepare (struct io_uring_sqe *sqe, unsigned long offset)
{
  set_offset (sqe, offset);
}

APART static void
allocate (void **result)
{
  *result = malloc (1);
}

APART static int
is_for (const struct io_uring_sqe *sqe, uint64_t cookie)
{
  return sqe->user_data == cookie;
}

APART static int
has_key (const struct entry *entry, const uintptr_t *key)
{
  return entry->key == *key;
}

int
main (int argc, char **argv)
{
  char *block = strdup ("heap"), local[] = "local";
  struct io_uring_sqe sqe = { .addr = (uintptr_t)local };
  show ("cast", &sqe.addr);
  sqe.addr = argc > 1 ? 0 : ((uintptr_t)block + argc + 7) & ~7ul;
  show ("computed", &sqe.addr);
  sqe.addr = to_word (block);
  show ("from a helper", &sqe.addr);
  prepare (&sqe, (uintptr_t)block);
  show ("through helpers", &sqe.off);
  sqe.user_data = (uintptr_t)block;
  printf ("%s %d %d\n", (char *)sqe.user_data,
          sqe.user_data == (uintptr_t)block, is_for (&sqe, (uintptr_t)block));

  struct new_request request
      = { 0, (uintptr_t)global, { 0, (uintptr_t)argv[0] } };
  show ("copied header", &request.buffer);
  show ("array", &request.more[1]);
  show ("static", &ready.buffer);
  struct private_io_uring_sqe private = { .address = (uintptr_t)block };
  show ("other types", &private.address);
  struct v4l2_buffer frame = { .m.userptr = (unsigned long)block };
  show ("system header", &frame.m.userptr);

  struct iovec parts[2];
  if (posix_memalign (&parts[0].iov_base, 64, 64))
    return 1;
  allocate (&parts[argc].iov_base);
  show ("aligned", &parts[0].iov_base);
  show ("allocated", &parts[1].iov_base);

  /* Not being a cast, this might as well be a hash.  */
  uint64_t number;
  memcpy (&number, &block, sizeof number);
  volatile uint64_t kept = number;
  set_offset (&sqe, kept);
  printf ("number %d\n", sqe.off == kept);

  uintptr_t key = (uintptr_t)block;
  struct entry entry = { (uintptr_t)block, NULL };
  printf ("own struct %d\n", has_key (&entry, &key));
  free (block);
}
