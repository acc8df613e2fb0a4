suite=trixie
package=quickjs
executable=qjs

build() {
  make CC="$CC" qjs tests/bjson.so examples/point.so
}

check() {
  for script in tests/test_*.js examples/test_point.js; do
    outcome "$script" ./qjs --std "$script"
  done
  output_of pi ./qjs examples/pi_bigint.js 2000
}

workload() {
  timed ./qjs "$here/quickjs/workload.js"
}
