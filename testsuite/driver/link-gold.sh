# shellcheck shell=bash
# The linker gold can be used.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

[[ $(plain_gcc -print-prog-name=ld.gold) == /* ]] || command -v ld.gold >/dev/null ||
  skip "ld.gold is not installed"
write_sample
ptsan-gcc -fuse-ld=gold -O2 -Wl,--gc-sections main.c poke.c -o program
is_checked ./program

cat >wrapper.c <<'END'
#include <stdio.h>
void __wrap_free (void *block) { puts (block ? "wrapped" : "null"); }
END
ptsan-gcc -fuse-ld=gold -Wl,--wrap=free main.c poke.c wrapper.c -o program
prints '^wrapped$' run ./program
