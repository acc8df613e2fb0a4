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

/* READS and SIZED_BY for a socket's address.  With _GNU_SOURCE that travels
   in a union of the system's, where it may have lost its ID.  */

#define ADDRESS(bytes) (const void *, ADDRESS_READ, bytes)
#define BEFORE_ADDRESS_READ(a, bytes)                                         \
  a = ptsan_recover (a);                                                      \
  BEFORE_READ (a, bytes)
#define PASS_ADDRESS_READ PASS_READ
#define AFTER_ADDRESS_READ AFTER_READ

#define ADDRESS_SIZED_BY(length) (void *, ADDRESS_SIZED, length)
#define BEFORE_ADDRESS_SIZED(a, length)                                       \
  a = ptsan_recover (a);                                                      \
  BEFORE_SIZED (a, length)
#define PASS_ADDRESS_SIZED PASS_SIZED
#define AFTER_ADDRESS_SIZED AFTER_SIZED

#include "socket.def"
