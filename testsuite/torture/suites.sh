# shellcheck shell=bash
# Where the torture suites' tests come from, and how each is compiled.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=contrib/debian.sh
. "$SOURCE/contrib/debian.sh"

export LC_ALL=C
major=${GCC_VERSION%%.*}
cache=$PTSAN_CACHE/torture/$GCC_MACHINE-$GCC_VERSION
library_tests=$cache/source/libstdc++-v3/testsuite

# The folder that the names of a suite's tests start from.
declare -A suite_folders=(
  [execute]=$cache/source/gcc/testsuite/gcc.c-torture/execute
  [vect]=$cache/source/gcc/testsuite/gcc.dg/vect
  [g++]=$cache/source/gcc/testsuite/g++.dg/torture
  [libstdc++]=$library_tests
  [csmith]=$cache/csmith
)

unpack_gcc_tests() {
  [[ ! -d $cache/source ]] || return 0
  need_packages "gcc-$major-source" xz-utils
  echo "Unpacking the tests of GCC $major" >&2
  mkdir -p "$cache/source.part"
  tar -xf "/usr/src/gcc-$major/gcc-$major".*.tar.xz -C "$cache/source.part" \
    --no-same-owner --strip-components=1 --wildcards \
    '*/libstdc++-v3/testsuite' '*/gcc/testsuite/'{gcc.c-torture,gcc.dg,g++.dg} ||
    die "cannot unpack the source in /usr/src/gcc-$major"
  mv "$cache/source.part" "$cache/source"
}

# libstdc++'s tests link with helpers, which stay unchecked like the library.
build_library_helpers() (
  [[ ! -f $cache/helpers/libhelpers.a ]] || return 0
  mkdir -p "$cache/helpers" && cd "$cache/helpers" &&
    $TARGET_CXX -w -O -c -I"$library_tests/util" \
      "$library_tests"/util/testsuite_{allocator,character,hooks}.cc &&
    ar rcs libhelpers.a ./*.o
)

# prepare_suite SUITE
prepare_suite() {
  case $1 in
    csmith) need_packages csmith libcsmith-dev && mkdir -p "$cache/csmith" ;;
    libstdc++) unpack_gcc_tests && build_library_helpers ;;
    *) unpack_gcc_tests ;;
  esac
}

# Of the files named on stdin, print those that are meant to be run.
only_runnable() {
  xargs grep -LE 'dg-do +(compile|assemble|link|preprocess)|dg-error' |
    xargs grep -lE '\bmain *\('
}

# list_tests SUITE
list_tests() (
  cd "${suite_folders[$1]}" || exit
  case $1 in
    execute) printf '%s\n' *.c ieee/*.c ;;
    vect) printf '%s\n' *.c | only_runnable ;;
    g++) grep -lE 'dg-do +run' -- *.C ;;
    libstdc++)
      find [123]* ext special_functions std tr1 -name '*.cc' \
        ! -name '*_neg.cc' ! -name '*_xin*' | sort | only_runnable
      ;;
    csmith) seq -f '%.0f.c' "$((SEED * 1000000))" "$((SEED * 1000000 + $2 - 1))" ;;
  esac
)

# Print the options that the DejaGnu directives in FILE ask for.  Of those with
# a target selector, only the ones that plainly name this machine count.
directive_options() {
  local ours="${GCC_MACHINE%%-*}\\*?-|fpic|pthread|c\\+\\+"
  if [[ $GCC_MACHINE == x86_64-* ]] && grep -qw avx2 /proc/cpuinfo; then
    ours+='|(sse[0-9]*|avx2?)_runtime'
  fi
  sed -nE -e '/\{ *dg-(additional-)?options /!d' \
    -e "/\\{ *target/ { /!|ia32/d; /target.*($ours)/!d; }" \
    -e 's/[^"]*"([^"]*)".*/\1/p' "$1"
  sed -nE 's/.*dg-do +run.*target[^!]*c\+\+(2[0-9a-z]).*/-std=gnu++\1/p' "$1"
}

# test_options SUITE FILE: print what follows FILE on the command line.
test_options() {
  local name
  case $1 in
    execute | vect) ((major < 14)) || echo -fpermissive ;;&
    execute | vect) echo -std=gnu17 ;;&
    vect)
      echo -ftree-vectorize -fno-vect-cost-model
      [[ ${2##*/} != fast-math-* ]] || echo -ffast-math
      ;;
    libstdc++)
      echo "-I$library_tests/util $cache/helpers/libhelpers.a" \
        '-DLOCALEDIR="." -pthread -latomic'
      ;;
    csmith) echo -I/usr/include/csmith ;;
  esac
  directive_options "$2"
  # shellcheck disable=SC2013 # One line may name several files.
  for name in $(sed -nE 's/.*dg-additional-sources +"?([^"}]*).*/\1/p' "$2"); do
    echo "${2%/*}/$name"
  done
  echo -w -lm
}
