// A static result of the C library has its own bounds.
// expect: global-buffer-overflow
#include <time.h>

int
main (void)
{
  time_t start = 0;
  struct tm *volatile calendar = gmtime (&start);
  return calendar[1].tm_sec; // BAD
}
