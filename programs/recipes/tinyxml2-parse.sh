suite=bookworm
package=tinyxml2
executable=parse

build() {
  $CXX -I. tinyxml2.cpp "$here/tinyxml2-parse/parse.cc" -o parse
}

workload() {
  timed ./parse
}
