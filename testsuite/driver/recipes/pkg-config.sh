# shellcheck shell=bash
# The flags from pkg-config serve for separate steps, one step, static links and
# link-time optimization, and its variables name files.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need pkg-config
export PKG_CONFIG_PATH=$BUILD/bin
read -ra cflags < <(pkg-config --cflags ptsan)
read -ra libs < <(pkg-config --libs ptsan)
write_sample
echo '#include <ptsan.h>' >>main.c

plain_gcc "${cflags[@]}" -c main.c poke.c
plain_gcc main.o poke.o "${libs[@]}" -o dynamic
is_checked ./dynamic
plain_gcc -static main.o poke.o "${libs[@]}" -o static
is_checked ./static

plain_gcc "${cflags[@]}" -flto main.c poke.c "${libs[@]}" -o at-once
is_checked ./at-once

for variable in plugin specs gdbscript; do
  [[ -f $(pkg-config --variable=$variable ptsan) ]] || fail "no $variable"
done
prints "^$GCC_VERSION\$" pkg-config --variable=gcc_version ptsan
