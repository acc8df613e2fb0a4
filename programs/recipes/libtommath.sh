suite=trixie
package=libtommath
executable=numbers

build() {
  make CC="$CC" libtommath.a test
  $CC -I. "$here/libtommath/numbers.c" libtommath.a -o numbers
}

check() {
  outcome shipped ./test
}

workload() {
  timed ./numbers
}
