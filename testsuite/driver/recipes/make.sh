# shellcheck shell=bash
# Make's own rules build a checked program, with a wrapper or with the specs
# file.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
echo 'main: main.o poke.o' >Makefile

make CC=ptsan-gcc
is_checked ./main

make --always-make CC="$TARGET_CC -specs=$BUILD/bin/ptsan.specs"
is_checked ./main
