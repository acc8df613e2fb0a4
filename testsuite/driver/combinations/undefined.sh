# shellcheck shell=bash
# -fsanitize=undefined and PTSan each report their own errors in one program.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
echo 'int shift (int by) { return 1 << by; }' >>poke.c
echo '__attribute__ ((constructor)) void early (void) { shift (40); }' >>poke.c
plain_gcc -fsanitize=undefined main.c poke.c -o program ||
  skip "this GCC has no libubsan"
for level in -O0 -O2; do
  ptsan-gcc $level -fsanitize=undefined main.c poke.c -o program
  is_checked ./program
  said 'runtime error: shift exponent 40'
done
