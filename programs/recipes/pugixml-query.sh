suite=bookworm
package=pugixml
executable=query

build() {
  $CXX -Isrc src/pugixml.cpp "$here/pugixml-query/query.cc" -o query
}

workload() {
  timed ./query
}
