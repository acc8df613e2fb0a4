/* Interceptors for sockets, addresses and message queues.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <netinet/in.h>
#include <sys/sem.h>
#include <sys/socket.h>

/* The size of a binary address of this FAMILY, or zero if unknown.  */
static size_t
address_size (int family)
{
  if (family == AF_INET)
    return sizeof (struct in_addr);
  return family == AF_INET6 ? sizeof (struct in6_addr) : 0;
}

/* The size of the NAME that was stored in a buffer of LIMIT bytes.  */
static size_t
stored_size (const char *name, size_t limit)
{
  return min_size (strnlen (STRIP (name), limit) + 1, limit);
}

#include "socket.def"
