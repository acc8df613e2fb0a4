# shellcheck shell=bash
# A checked program starts, and reports with file and line, in 256 MiB of
# address space.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need_native
write_sample
ptsan-gcc -g main.c poke.c -o dynamic
ptsan-gcc -g -static main.c poke.c -o static
ulimit -v $((256 * 1024))
for program in dynamic static; do
  is_checked ./$program
  said '#1 .* in main .*main.c:7'
done
