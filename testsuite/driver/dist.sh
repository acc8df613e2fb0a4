# shellcheck shell=bash
# The tarball has every source file.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

git -C "$SOURCE" ls-files >tracked 2>/dev/null || true
[[ -s tracked ]] || skip "the source is not a git checkout"

here=$(realpath --relative-to="$BUILD" .)
make -s -C "$BUILD" distdir distdir="$here/dist" >/dev/null
[[ -x dist/configure ]] || fail "the tarball has no configure"
while read -r file; do
  [[ $file == .git* || $file == .ci/* || -e dist/$file ]] ||
    fail "the tarball lacks $file"
done <tracked
