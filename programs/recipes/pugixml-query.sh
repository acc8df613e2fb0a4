suite=bookworm
package=pugixml
group=C++

build() {
  $CXX -Isrc src/pugixml.cpp "$here/pugixml-query/query.cc" -o query
}

workload() {
  timed ./query
}
