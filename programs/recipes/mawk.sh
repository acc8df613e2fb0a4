suite=trixie
package=mawk
executable=mawk

build() {
  ./configure
  make
}

check() {
  outcome shipped make mawk_test
  outcome errors make mawk_errs
}

workload() {
  timed ./mawk -f "$here/mawk/workload.awk" "$CORPUS"
}
