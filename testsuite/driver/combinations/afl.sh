# shellcheck shell=bash
# AFL++ sees the paths of a checked program, and its fuzzer finds an overflow
# that does not crash the plain build.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need afl-gcc afl-fuzz
need_native
[[ $GCC_MACHINE == x86_64-* ]] || skip "afl-gcc is for x86 only"
cat >target.c <<'END'
#include <stdio.h>
#include <stdlib.h>
int main (void)
{
  volatile char *block = malloc (10);
  if (getchar () > 'a')
    block[10] = 1;
  return 0;
}
END
AFL_CC=ptsan-gcc afl-gcc target.c -o target

mkdir seeds
printf a >seeds/first
export PTSAN_OPTIONS=abort_on_error=1:symbolize=0
# The test takes the machine as it is set up, and ends at the first crash.
export AFL_NO_UI=1 AFL_NO_AFFINITY=1 AFL_SKIP_CPUFREQ=1 AFL_BENCH_UNTIL_CRASH=1
export AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1
prints 'fork server is up' afl-fuzz -i seeds -o found -s 1 -E 2000 -t 20000 -- ./target
crashes=(found/default/crashes/id*)
PTSAN_OPTIONS='' fails_with 'heap-buffer-overflow' ./target <"${crashes[0]}"
