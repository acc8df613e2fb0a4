# Lua ships no tests; those in ../lua/ print what they compute.
suite=bookworm
package=lua5.4
executable=src/lua

build() {
  make linux CC="$CC -std=gnu99"
}

check() {
  outcome shipped make test
  for script in "$here"/lua/test-*.lua; do
    output_of "${script##*/}" src/lua - <"$script"
    src/luac -o compiled.luac - <"$script"
    output_of "${script##*/}, compiled" src/lua compiled.luac
  done
}

workload() {
  timed src/lua "$here/lua/workload.lua"
}
