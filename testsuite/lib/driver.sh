# shellcheck shell=bash
# What the scripts in driver/ share.  Any command that fails ends the test.
# SPDX-License-Identifier: GPL-3.0-or-later

set -eEu -o pipefail
exec 9>&2
trap 'echo "line $LINENO: failed: $BASH_COMMAND" >&9' ERR

PATH=$BUILD/bin:$PATH
export LC_ALL=C
unset PTSAN_OPTIONS MAKEFLAGS MAKELEVEL MFLAGS

fail() {
  [[ ! -f output ]] || cat output >&2
  echo "line ${BASH_LINENO[-2]}: $*" >&2
  exit 1
}

skip() {
  echo "$*" >&2
  exit 77
}

# Run the compiler that PTSan was built for, without PTSan.
plain_gcc() { $TARGET_CC "$@"; }

# Run a program that was built for the target.
run() { $RUNNER "$@"; }

# said REGEX: the command last given to fails_with or prints said this too.
said() {
  grep -Eq -- "$1" output || fail "the command did not say '$1'"
}

# fails_with REGEX COMMAND...: COMMAND must fail, and say something like REGEX.
fails_with() {
  local pattern=$1
  shift
  ! "$@" >output 2>&1 || fail "succeeded: $*"
  said "$pattern"
}

# prints REGEX COMMAND...: COMMAND must succeed, and say something like REGEX.
prints() {
  local pattern=$1
  shift
  "$@" >output 2>&1 || fail "failed: $*"
  said "$pattern"
}

# Write poke.c, which stores one byte past a heap block, and main.c, which
# has it do so only when given an argument.  Both are C and C++.
write_sample() {
  cat >poke.c <<'END'
void poke (volatile char *block, int index) { block[index] = 1; }
END
  cat >main.c <<'END'
#include <stdio.h>
#include <stdlib.h>
void poke (volatile char *block, int index);
int main (int argc, char **argv)
{
  char *block = (char *) malloc (10);
  poke (block, 8 + argc);
  free (block);
  puts ("done");
  return !argv[0];
}
END
}

# Write allocator.c, a malloc whose blocks touch.  It says when it is asked for
# the sample's block.
write_allocator() {
  cat >allocator.c <<'END'
#include <string.h>
#include <unistd.h>
static _Alignas (16) char space[1 << 24];
static size_t used;
void *malloc (size_t size)
{
  if (size == 10 && write (1, "allocator ran\n", 14) < 0)
    return NULL;
  char *block = space + used;
  used += (size + !size + 15) & -16;
  return block;
}
void *calloc (size_t count, size_t size) { return malloc (count * size); }
void *realloc (void *old, size_t size)
{
  return old ? memmove (malloc (size), old, size) : malloc (size);
}
void free (void *block) {}
END
}

# Write wrapper.c, for --wrap=malloc.  It too speaks at the sample's block.
write_malloc_wrapper() {
  cat >wrapper.c <<'END'
#include <stdio.h>
void *__real_malloc (size_t size);
void *__wrap_malloc (size_t size)
{
  if (size == 10)
    puts ("wrapper ran");
  return __real_malloc (size);
}
END
}

# is_checked PROGRAM: it must be a working, checked build of the sample.
is_checked() {
  prints '^done$' run "$1"
  fails_with 'PointerTagSanitizer: heap-buffer-overflow' run "$1" overflow
}

# links_with LINKER: the sample must be checked, and --wrap must work.
links_with() {
  write_sample
  plain_gcc "-fuse-ld=$1" main.c poke.c -o program || skip "GCC finds no ld.$1"
  ptsan-gcc "-fuse-ld=$1" -O2 -Wl,--gc-sections main.c poke.c -o program
  is_checked ./program

  cat >wrapper.c <<'END'
#include <stdio.h>
void __wrap_free (void *block) { puts (block ? "wrapped" : "null"); }
END
  ptsan-gcc "-fuse-ld=$1" -Wl,--wrap=free main.c poke.c wrapper.c -o program
  prints '^wrapped$' run ./program
}

# need COMMAND...: skip the test unless these tools are installed.
need() {
  local tool
  for tool; do
    command -v "$tool" >/dev/null || skip "$tool is not installed"
  done
}

# Skip the test unless the target's programs run without an emulator.
need_native() {
  [[ -z $RUNNER ]] || skip "programs run under $RUNNER"
}

need_slow_tests() {
  [[ ${PACKAGING-} ]] || skip "it is slow; make check-packaging runs it"
}
