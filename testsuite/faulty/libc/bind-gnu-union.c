// With _GNU_SOURCE a socket's address is passed in a union, and still checked.
// expect: stack-buffer-overflow
#define _GNU_SOURCE
#include <sys/socket.h>
#include <sys/un.h>

int
main (void)
{
  int local = socket (AF_UNIX, SOCK_DGRAM, 0);
  sa_family_t family = AF_UNIX;
  struct sockaddr *address = (struct sockaddr *)&family;
  socklen_t size = sizeof (struct sockaddr_un);
  return bind (local, address, size); // BAD
}
