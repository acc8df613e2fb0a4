# shellcheck shell=bash
# An installed PTSan needs neither the source nor the build tree, and
# uninstalls cleanly.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

prefix=$PWD/prefix
# The link in GCC's own folder lies outside the prefix, so it is redirected.
settings=(-s -C "$BUILD" prefix="$prefix" pluginlinkdir="$prefix/gcc")
make "${settings[@]}" install >/dev/null

if grep -rIh -e "$BUILD" -e "$SOURCE" "$prefix" | sed "s|$prefix||g" |
  grep -e "$BUILD" -e "$SOURCE"; then
  fail "an installed file names the source or the build tree"
fi

write_sample
echo '#include <ptsan.h>' >>main.c
for wrapper in "$prefix"/bin/*ptsan-g{cc,++} "$prefix"/bin/*ptsan-gcc-[0-9]*; do
  "$wrapper" main.c poke.c -o program
  is_checked ./program
  prints "runpath: \[$prefix/" readelf -d program
done

library=$(find "$prefix" -name libptsan.so -printf %h)
LD_LIBRARY_PATH=$library plain_gcc -fplugin=ptsan.so -I"$library/../include" \
  main.c poke.c -L"$library" -Wl,-rpath,"$library" -lptsan -o program
is_checked ./program

make "${settings[@]}" uninstall >/dev/null
left=$(find "$prefix" ! -type d)
[[ -z $left ]] || fail "uninstall left $left"
