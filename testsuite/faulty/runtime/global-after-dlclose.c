// A module's globals end when it is unloaded.
// expect: use-after-unmap
// stderr: ^unloaded by:$
#include <dlfcn.h>

int
main (int argc, char **argv)
{
  void *module = dlopen (argv[argc - 1], RTLD_NOW);
  int *(*get_counters) (void) = dlsym (module, "get_counters");
  int *counters = get_counters ();
  counters[3] = 1;
  dlclose (module);
  return counters[3]; // BAD
}
