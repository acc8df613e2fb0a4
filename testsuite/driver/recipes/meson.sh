# shellcheck shell=bash
# Meson takes the wrapper as its compiler, or PTSan as a dependency.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need meson ninja pkg-config
need_native
write_sample
cat >meson.build <<'END'
project('sample', 'c')
ptsan = dependency('ptsan', required: false)
poke = shared_library('poke', 'poke.c', dependencies: ptsan)
executable('main', 'main.c', link_with: poke, dependencies: ptsan)
END

CC=ptsan-gcc PKG_CONFIG_LIBDIR=$PWD prints 'ptsan found: NO' meson setup wrapped
ninja -C wrapped
is_checked wrapped/main

CC=$TARGET_CC PKG_CONFIG_PATH=$BUILD/bin prints 'ptsan found: YES' \
  meson setup dependent
ninja -C dependent
is_checked dependent/main
