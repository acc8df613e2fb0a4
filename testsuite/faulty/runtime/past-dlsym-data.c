// A global that dlsym finds in a checked module has its bounds.
// expect: global-buffer-overflow
// stderr: 0 bytes after the 16-byte global object 'counters'
#include <dlfcn.h>

int
main (int argc, char **argv)
{
  int *counters = dlsym (dlopen (argv[argc - 1], RTLD_NOW), "counters");
  counters[3] = 1;
  return counters[4]; // BAD
}
