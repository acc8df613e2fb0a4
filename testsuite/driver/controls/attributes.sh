# shellcheck shell=bash
# A function with an exempting attribute is not checked, but follows tagged
# pointers without a fault.  Inlining moves checks neither into it nor out of
# its callers and callees.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >program.c <<'END'
#include <stdio.h>
#include <stdlib.h>
static int checked (volatile char *block) { return block[12]; }
EXEMPT static int exempt (volatile char *block, char way)
{
  block[11] = 5;
  return way == 'i' ? checked (block) : block[11];
}
int main (int argc, char **argv)
{
  volatile char *block = (char *) malloc (10);
  printf ("read %d\n", exempt (block, argv[1][0]));
  return argv[1][0] == 'a' ? block[11] : 0;
}
END

# exempts ATTRIBUTES COMPILER FLAG...
exempts() {
  "${@:2}" -g -Werror=attributes -DEXEMPT="__attribute__ (($1))" program.c \
    -o program
  PTSAN_OPTIONS=print_stats=1 prints '^read 5$' run ./program only
  said 'faults: 0$'
  fails_with '^SUMMARY.*program.c:3 in .*checked' run ./program inner
  fails_with '^SUMMARY.*program.c:13 in main' run ./program after
}

for attribute in no_sanitize_ptsan 'no_sanitize ("address")'; do
  exempts "$attribute" ptsan-gcc -O0
  exempts "$attribute, noinline" ptsan-gcc -O2
  exempts "$attribute" ptsan-gcc -O2 -flto
  exempts "$attribute" ptsan-gcc -O2
  ! nm program | grep ' exempt' || fail "the function was not inlined"
done
exempts no_sanitize_address ptsan-gcc -O2
exempts no_sanitize_ptsan ptsan-g++ -O2

ptsan-gcc -DEXEMPT='__attribute__ ((no_sanitize ("undefined")))' program.c -o program
fails_with '^SUMMARY.*program.c:6 in exempt' run ./program only
