# shellcheck shell=bash
# --coverage gives the same counts as without PTSan, which still checks.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

gcov=gcov
[[ ${TARGET_CC##*/} != *gcc* ]] || gcov=${TARGET_CC%gcc*}gcov${TARGET_CC##*gcc}
need "$gcov"
write_sample

# count COMPILER: print the counts of lines and branches after one run.
count() {
  rm -f ./*.gcda
  "$1" -O2 --coverage -c main.c poke.c
  "$1" --coverage main.o poke.o -o program
  prints '^done$' run ./program
  "$gcov" --stdout --branch-probabilities main.c poke.c
}

count plain_gcc >plain
count ptsan-gcc >checked
prints '^ +1: +1:void poke' cat checked
diff plain checked
is_checked ./program
