# Lua with more live objects than there are IDs.
built_as=lua
group=heaps

check() {
  output_of trees src/lua "$here/heaps/trees.lua"
}

workload() {
  timed src/lua "$here/heaps/trees.lua"
}
