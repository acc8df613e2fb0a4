/* The kernel follows pointers that the program stored in structures of its
   own, which are left as they were.  */
// expect: clean
// flags: -fno-strict-aliasing

#define _GNU_SOURCE
#include <linux/filter.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

struct span
{
  char *start;
  size_t size;
};

struct program
{
  unsigned short length;
  struct sock_filter *code;
};

enum
{
  MANY = 300
};

int
main (void)
{
  int pair[2];
  if (socketpair (AF_UNIX, SOCK_DGRAM, 0, pair))
    return 1;
  struct sock_filter keep_four[] = { BPF_STMT (BPF_RET | BPF_K, 4) };
  char *text = strdup ("abcdefgh"), got[MANY + 1] = "";
  struct span out[MANY], in = { got, MANY };
  for (int i = 0; i < MANY; i++)
    out[i] = (struct span){ text + i % 8, 1 };

  printf ("%zd\n", writev (pair[0], (struct iovec *)out, MANY));
  printf ("%ld\n", syscall (SYS_readv, pair[1], &in, 1));
  printf ("%s %d\n", got, out[1].start == text + 1);

  struct program program = { 1, keep_four };
  printf ("%d\n", setsockopt (pair[1], SOL_SOCKET, SO_ATTACH_FILTER, &program,
                              sizeof program));
  struct mmsghdr sent[2]
      = { { .msg_hdr = { .msg_iov = (struct iovec *)out, .msg_iovlen = 6 } },
          { .msg_hdr = { .msg_iov = (struct iovec *)out, .msg_iovlen = 3 } } };
  printf ("%d\n", sendmmsg (pair[0], sent, 2, 0));
  printf ("%u %u\n", sent[0].msg_len, sent[1].msg_len);

  in.size = 2;
  struct msghdr message = { .msg_iov = (struct iovec *)&in, .msg_iovlen = 1 };
  printf ("%zd\n", recvmsg (pair[1], &message, MSG_TRUNC));
  printf ("%d %d\n", message.msg_flags == MSG_TRUNC,
          message.msg_iov == (struct iovec *)&in);
  free (text);
  return 0;
}
