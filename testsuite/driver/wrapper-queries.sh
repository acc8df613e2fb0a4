# shellcheck shell=bash
# Questions that build systems put to a compiler get GCC's own answers.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

for query in --version -dumpversion -dumpmachine -print-search-dirs \
  -print-file-name=libgcc.a -print-prog-name=ld -print-multi-os-directory; do
  [[ $(ptsan-gcc "$query") == "$(plain_gcc "$query")" ]] ||
    fail "$query differs"
done
prints "^gcc version $GCC_VERSION" ptsan-gcc -v
prints "^gcc version $GCC_VERSION" ptsan-g++ -v
fails_with 'no input files' ptsan-gcc
fails_with 'no input files' ptsan-g++ -O2
[[ ! -e a.out ]] || fail "a query linked a program"
