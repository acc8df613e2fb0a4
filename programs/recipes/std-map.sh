# A std::map with more nodes than there are IDs.  Every recipe names a package,
# but this one uses nothing from it.
suite=bookworm
package=lua5.4

build() {
  $CXX -o map "$here/heaps/map.cc"
}

check() {
  output_of map ./map
}

workload() {
  timed ./map
}
