# shellcheck shell=bash
# configure names what is missing or wrong, and keeps its own options out of the
# wrappers.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

[[ ! -f $SOURCE/config.status ]] || skip "the source tree is configured in place"
major=${GCC_VERSION%%.*}

# configure_if OPTION ANSWER: configure for a GCC that answers OPTION so.
configure_if() {
  cat >odd-cc <<END
#!/bin/sh
[ "\$1" != "$1" ] || exec echo "$2"
exec $TARGET_CC "\$@"
END
  chmod +x odd-cc
  "$SOURCE/configure" TARGET_CC="$PWD/odd-cc" TARGET_CXX="$TARGET_CXX"
}

fails_with "install the package gcc-$major-plugin-dev" \
  configure_if -print-file-name=plugin plugin
fails_with "install the package libgcc-$major-dev" \
  configure_if -print-file-name=libbacktrace.a libbacktrace.a
fails_with 'GCC 11\.3\.0: set CC to GCC 12 or later' \
  configure_if -dumpfullversion 11.3.0
fails_with 'install the package gcc-99' "$SOURCE/configure" CC=gcc-99
fails_with 'needs x86-64 or AArch64' \
  "$SOURCE/configure" --target=riscv64-linux-gnu

[[ -z $RUNNER ]] || exit 0
"$SOURCE/configure" -q CC="$TARGET_CC" CXX="$TARGET_CXX" \
  ac_cv_prog_cc_c{11,23}=-std=gnu11
prints '^CC = .* -std=gnu11' cat Makefile
! grep '^TARGET_C[CX]* = .*-std=' Makefile || fail "the wrappers get a -std option"
