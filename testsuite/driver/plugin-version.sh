# shellcheck shell=bash
# In the wrong GCC, the plugin names both versions and says to rebuild.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

# Few machines have a second GCC, so a plugin in between tells PTSan of one.
cat >relay.c <<'END'
#include <dlfcn.h>
int plugin_is_GPL_compatible;
struct version { const char *base, *date, *phase, *revision, *configuration; };
int plugin_init (void *info, struct version *real)
{
  struct version other = *real;
  other.base = "99.1.0";
  void *ptsan = dlopen (PTSAN, RTLD_NOW);
  int (*init) (void *, struct version *) = dlsym (ptsan, "plugin_init");
  return init (info, &other);
}
END
cc -shared -fPIC -DPTSAN="\"$BUILD/gcc-plugin/ptsan.so\"" relay.c -o relay.so
write_sample
fails_with '99\.1\.0' plain_gcc -fplugin=./relay.so -c poke.c
said "$GCC_VERSION"
said '[Rr]ebuild'
