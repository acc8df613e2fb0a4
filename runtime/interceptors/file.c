/* Interceptors for files, folders and descriptors.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <poll.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>
#include <sys/time.h>
#include <termios.h>

/* A set of COUNT descriptors.  The kernel stops at the highest descriptor
   that can be open, so a count above FD_SETSIZE may be only a limit.  */
#define DESCRIPTORS(count)                                                    \
  OUT_ARRAY (fd_mask,                                                         \
             ((count < FD_SETSIZE ? count : FD_SETSIZE) + NFDBITS - 1)        \
                 / NFDBITS)

#include "file.def"
