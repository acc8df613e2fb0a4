/* System calls are content with buffers of exactly the size that they
   need.  */
// expect: clean
// flags: -w

#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <regex.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/time.h>
#include <sys/un.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define ONE(type) ((type *)zeros (sizeof (type)))
#define SHOW(call) printf ("%s: %ld\n", #call, (long)(call))

/* A block that lasts until the program ends.  */
static void *
zeros (size_t size)
{
  static void *blocks[100];
  static int count;
  return blocks[count++] = calloc (1, size);
}

static void
use_files (void)
{
  char folder[] = "exactXXXXXX";
  if (!mkdtemp (folder) || chdir (folder))
    exit (1);
  int file = open ("file", O_RDWR | O_CREAT, 0600);
  SHOW (pwrite (file, zeros (5), 5, 100));
  SHOW (pread (file, zeros (7), 7, 50));
  SHOW (symlinkat ("file", AT_FDCWD, "link"));
  SHOW (readlinkat (AT_FDCWD, "link", zeros (4), 4));
  SHOW (fstatat (AT_FDCWD, "link", ONE (struct stat), 0));
  SHOW (statx (AT_FDCWD, "file", 0, STATX_SIZE, ONE (struct statx)));
  SHOW (fstatvfs (file, ONE (struct statvfs)));
  SHOW (utimensat (AT_FDCWD, "file", zeros (2 * sizeof (struct timespec)), 0));
  SHOW (fcntl (file, F_GETLK, ONE (struct flock)));
  SHOW (ioctl (file, FIONREAD, ONE (int)));
  SHOW (sendfile (open ("/dev/null", O_WRONLY), file, ONE (off_t), 9));
  SHOW (!getcwd (zeros (strlen (getcwd (NULL, 0)) + 1), 4096));

  DIR *stream = opendir (".");
  size_t letters = 0;
  // cppcheck-suppress readdirCalled
  for (const struct dirent *entry; (entry = readdir (stream));)
    letters += strlen (entry->d_name);
  SHOW (letters + closedir (stream));
  SHOW (unlink ("file") || unlink ("link") || chdir ("..") || rmdir (folder));
}

static void
use_sockets (void)
{
  int *pair = zeros (2 * sizeof *pair), watcher = epoll_create1 (0);
  SHOW (socketpair (AF_UNIX, SOCK_DGRAM, 0, pair));
  SHOW (sendto (pair[0], zeros (3), 3, 0, NULL, 0));

  fd_mask *set = ONE (fd_mask);
  *set = 1 << pair[1];
  SHOW (select (pair[1] + 1, (fd_set *)set, NULL, NULL, ONE (struct timeval)));
  SHOW (ppoll (&(struct pollfd){ pair[1], POLLIN }, 1, ONE (struct timespec),
               ONE (sigset_t)));
  SHOW (epoll_ctl (watcher, EPOLL_CTL_ADD, pair[1],
                   &(struct epoll_event){ EPOLLIN }));
  SHOW (epoll_wait (watcher, ONE (struct epoll_event), 1, 0));

  SHOW (recvfrom (pair[1], zeros (3), 3, 0, ONE (struct sockaddr_un),
                  &(socklen_t){ sizeof (struct sockaddr_un) }));
  SHOW (getsockname (pair[0], zeros (sizeof (sa_family_t)),
                     &(socklen_t){ 128 }));
  SHOW (getsockopt (pair[0], SOL_SOCKET, SO_TYPE, ONE (int),
                    &(socklen_t){ sizeof (int) }));
  SHOW (inet_pton (AF_INET6, "::1", ONE (struct in6_addr)));
  puts (inet_ntop (AF_INET, ONE (struct in_addr), zeros (8), 8));
  close (watcher);
}

static void
use_process (void)
{
  SHOW (clock_gettime (CLOCK_MONOTONIC, ONE (struct timespec)));
  SHOW (nanosleep (ONE (struct timespec), ONE (struct timespec)));
  SHOW (getitimer (ITIMER_REAL, ONE (struct itimerval)));
  fputs (asctime_r (gmtime_r (ONE (time_t), ONE (struct tm)), zeros (26)),
         stdout);
  SHOW (prlimit (0, RLIMIT_CORE, NULL, ONE (struct rlimit)));
  SHOW (sched_getaffinity (0, sizeof (cpu_set_t), ONE (cpu_set_t)));
  SHOW (uname (ONE (struct utsname)));
  SHOW (getrandom (zeros (3), 3, 0));
  int groups = getgroups (0, zeros (0));
  SHOW (getgroups (groups, zeros (groups * sizeof (gid_t))) == groups);

  fflush (stdout);
  if (fork () == 0)
    _exit (0);
  SHOW (wait3 (ONE (int), 0, ONE (struct rusage)) > 0);

  regex_t *pattern = ONE (regex_t);
  SHOW (regcomp (pattern, "(b)", REG_EXTENDED));
  SHOW (regexec (pattern, "abc", 2, zeros (2 * sizeof (regmatch_t)), 0));
  SHOW (regerror (REG_NOMATCH, pattern, zeros (4), 4));
}

int
main (void)
{
  use_files ();
  use_sockets ();
  use_process ();
  return 0;
}
