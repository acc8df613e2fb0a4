/* A call that is given an invalid address fails with EFAULT.  */
// expect: clean
// flags: -w

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#define SHOW(call) (errno = 0, show (#call, call))

static void
show (const char *call, long result)
{
  printf ("%s: %ld %d\n", call, result, errno);
}

int
main (void)
{
  void *volatile addresses[] = { NULL, (void *)0x2000, (void *)-1 };
  int pair[2];
  if (socketpair (AF_UNIX, SOCK_DGRAM, 0, pair))
    return 1;
  for (int i = 0; i < 3; i++)
    {
      void *bad = addresses[i];
      SHOW (write (pair[0], bad, 10));
      SHOW (open (bad, O_RDONLY));
      SHOW (stat (".", bad));
      SHOW (writev (pair[0], bad, 2));
      SHOW (writev (pair[0], &(struct iovec){ bad, 1 }, 1));
      SHOW (sendmsg (pair[0], bad, 0));
      SHOW (getsockname (pair[0], bad, bad));
      SHOW (sigprocmask (SIG_BLOCK, NULL, bad));
      SHOW (execve ("", bad, bad));
    }
  return 0;
}
