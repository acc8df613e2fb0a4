# shellcheck shell=bash
# Programs and libraries find the runtime, and it comes before the other
# libraries.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

write_sample
for flags in '-fPIE -pie' '-fno-PIE -no-pie' -Wl,--as-needed \
  '-nodefaultlibs -lc' '-O2 -ffunction-sections -Wl,--gc-sections'; do
  # shellcheck disable=SC2086 # Several flags.
  ptsan-gcc main.c poke.c $flags -o program
  is_checked ./program
done

ptsan-gcc -shared -fPIC -Wl,-z,defs poke.c -o libpoke.so
ptsan-gcc main.c "$PWD/libpoke.so" -o program
is_checked ./program

# This is how libtool links a C++ library.
ptsan-gcc -shared -fPIC -nostdlib poke.c -lc -o libpoke.so
is_checked ./program

ptsan-gcc -r main.c poke.c -o both.o
ptsan-gcc both.o -o program
is_checked ./program

echo 'int main () { delete new int; }' >little.cc
ptsan-g++ little.cc -Wl,--as-needed -lm -o program
first=$(readelf -d program | sed -n '/NEEDED/p' | sed -n 1p)
[[ $first == *libptsan* ]] || fail "the first library is $first"
