# shellcheck shell=bash
# "make distcheck" passes.  It builds all of PTSan again.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need_slow_tests
need_native

# A copy keeps the tarball and its build out of the build tree.
make -s -C "$BUILD" distdir distdir="$(realpath --relative-to="$BUILD" .)/source"
cd source
./configure -q CC="$TARGET_CC" CXX="$TARGET_CXX"
# The suite has been run already; this much shows that it is in the tarball.
export TESTS='driver/bare-plugin* driver/install* unit/ignorelist*' CXXFLAGS=-O0
prints 'ready for distribution' make -j"$JOBS" distcheck \
  DISTCHECK_CONFIGURE_FLAGS="CC='$TARGET_CC' CXX='$TARGET_CXX'"
