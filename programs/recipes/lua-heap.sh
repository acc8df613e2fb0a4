# Lua with more live objects than there are IDs.
suite=bookworm
package=lua5.4
group=heaps

build() {
  make linux CC="$CC -std=gnu99"
}

check() {
  output_of trees src/lua "$here/heaps/trees.lua"
}

workload() {
  timed src/lua "$here/heaps/trees.lua"
}
