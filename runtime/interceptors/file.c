/* Interceptors for files, folders and descriptors.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <mntent.h>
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

/* Where the library stores a new array of COUNT new blocks, unless COUNT is
   negative.  */
#define OUT_NEW_LIST(count) (void ***, LIST, count)
#define BEFORE_LIST BEFORE_STORE_NEW
#define PASS_LIST PASS_STORE_NEW
#define AFTER_LIST(a, count)                                                  \
  for (int i = 0; i < count; i++)                                             \
    (*STRIP (a))[i] = ptsan_recover ((*STRIP (a))[i]);                        \
  AFTER_STORE_NEW (a, count >= 0)

#include "file.def"
