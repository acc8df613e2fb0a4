# shellcheck shell=bash
# The runtime makes no bad access of its own to Valgrind's heap.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need valgrind
need_native
write_sample
ptsan-gcc main.c poke.c -o program
prints '^done$' valgrind -q --error-exitcode=9 ./program
