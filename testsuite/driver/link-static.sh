# shellcheck shell=bash
# Static programs are checked, and linking one draws no warning.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
for flag in -static -static-pie; do
  for wrapper in ptsan-gcc ptsan-g++; do
    "$wrapper" "$flag" -Wl,--fatal-warnings main.c poke.c -o program
    is_checked ./program
  done
done
fails_with 'needs the C library' ptsan-gcc -static -nostdlib main.c poke.c
