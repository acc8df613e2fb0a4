# shellcheck shell=bash
# A static program has more objects than IDs, which the C library may free or
# resize.  It may also have its own malloc, or its own wrapper for it.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >many.c <<'END'
#define _GNU_SOURCE
#include <argz.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static char *volatile blocks[200000];
int main (int argc, char **argv)
{
  for (int i = 0; i < 200000; i++)
    blocks[i] = strdup ("word");
  char *list = blocks[199999];
  size_t size = 5;
  argz_add (&list, &size, "a second word, for which the block must be moved");
  if (argc > 1)
    return argv[1][0] == 'o' ? blocks[199998][5] : blocks[199999][0];
  return puts (list) < 0;
}
END
linkers=(bfd)
for linker in gold lld; do
  [[ $RUNNER ]] || ! command -v ld.$linker >/dev/null || linkers+=("$linker")
done
for flags in -static-pie "${linkers[@]/#/-static -fuse-ld=}"; do
  # shellcheck disable=SC2086 # Several flags.
  ptsan-gcc $flags many.c -o many
  [[ $(run ./many 2>&1) == word ]] || fail "wrong output with $flags"
  fails_with 'after the 5-byte heap' run ./many overflow
  fails_with heap-use-after-free run ./many stale
done

write_sample
write_allocator
write_malloc_wrapper
ptsan-gcc -c -fno-builtin allocator.c wrapper.c
ar rc liballocator.a allocator.o
ar rc libwrapper.a wrapper.o
for extra in allocator.o liballocator.a {wrapper.o,libwrapper.a}' -Wl,--wrap=malloc'; do
  # shellcheck disable=SC2086 # Several arguments.
  ptsan-gcc -static main.c poke.c $extra -o program
  prints '^(allocator|wrapper) ran$' run ./program
  said '^done$'
done

ptsan-gcc -static -O2 -flto main.c poke.c -o program
is_checked ./program
