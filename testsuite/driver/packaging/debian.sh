# shellcheck shell=bash
# The Debian package builds from the tarball, works with the source gone, and is
# removed cleanly.  It is installed on overlays that only this test sees.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need_slow_tests
need dpkg-buildpackage dh unshare pkg-config gdb man
need_native

make -s -C "$BUILD" distdir distdir="$(realpath --relative-to="$BUILD" .)/source"
DEB_BUILD_OPTIONS="nocheck noopt parallel=$JOBS" prints 'building package' \
  env --chdir=source dpkg-buildpackage --build=binary --no-sign
rm -rf source
prints '^gcc-[0-9]+ \(= ' dpkg-deb --field ptsan_*.deb Depends

cat >installed.sh <<'END'
. "$SOURCE/testsuite/lib/driver.sh"
PATH=/usr/sbin:/usr/bin:/sbin:/bin
for folder in /etc /usr /var; do
  mkdir -p "upper$folder" "work$folder"
  mount -t overlay overlay "$folder" \
    -o "lowerdir=$folder,upperdir=$PWD/upper$folder,workdir=$PWD/work$folder" ||
    skip "the package was built, but there are no overlays to install it on"
done
dpkg --install ptsan_*.deb

write_sample
ptsan-gcc main.c poke.c -o wrapped
is_checked ./wrapped
for plugin in ptsan.so ptsan; do
  gcc -fplugin=$plugin main.c poke.c -lptsan -o bare
  is_checked ./bare
done
gcc $(pkg-config --cflags --libs ptsan) main.c poke.c -o configured
is_checked ./configured
prints 'ptsan-gcc' man --where ptsan-g++
prints 'Usage: ptsan-bounds' gdb -nx -batch -ex start -ex 'help ptsan-bounds' wrapped

dpkg --purge ptsan
left=$(find upper/usr -path '*ptsan*')
[[ -z $left ]] || fail "purging left $left"
END
unshare --mount true || skip "the package was built, but installing it needs root"
unshare --mount bash installed.sh || exit
