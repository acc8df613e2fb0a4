# shellcheck shell=bash
# The plugin also runs when the code is generated at link time.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
ptsan-gcc -O2 -flto -c main.c poke.c
for partition in one max; do
  ptsan-gcc -O2 -flto -flto-partition="$partition" main.o poke.o -o program
  is_checked ./program
done
