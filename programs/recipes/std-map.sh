# A std::map with more nodes than there are IDs.
group=heaps

build() {
  $CXX -o map "$here/heaps/map.cc"
}

check() {
  output_of map ./map
}

workload() {
  timed ./map
}
